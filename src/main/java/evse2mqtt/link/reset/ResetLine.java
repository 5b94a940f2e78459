package evse2mqtt.link.reset;

import java.io.Closeable;
import java.io.IOException;

/** A way to reset one board. */
public interface ResetLine extends Closeable {
  /**
   * Blocks until the board has been released from reset. It may be called again after a failure.
   *
   * @throws IOException with one sentence that names cause and remedy
   */
  void pulse() throws IOException;
}
