package evse2mqtt.field;

import evse2mqtt.link.Connection;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A connection that opens anew after a loss, since a pass-through loses its supply with the board.
 * The loss looks like a dropped reply. Only a failure to open is an error.
 */
final class Redial implements Connection {
  private static final Duration AFTER_A_LOSS = Duration.ofMillis(500);

  private final Hookup hookup;
  private @Nullable Connection current;

  Redial(Hookup hookup) {
    this.hookup = hookup;
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    // Left closed until there is something to say: the far end may be off for a long time.
    if (current == null) {
      hookup.clock().sleep(AFTER_A_LOSS);
      return 0;
    }
    try {
      return current.read(buffer);
    } catch (IOException e) {
      close();
      return 0;
    }
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    if (current == null) {
      current = hookup.opener().open();
    }
    try {
      current.write(bytes);
    } catch (IOException e) {
      close();
    }
  }

  @Override
  public void close() throws IOException {
    Connection closing = current;
    current = null;
    if (closing != null) {
      closing.close();
    }
  }
}
