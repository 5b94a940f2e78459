package evse2mqtt.link;

import java.io.Closeable;
import java.io.IOException;

/** One open byte stream. Its errors are sentences for the user. */
public interface Connection extends Closeable {
  /** How long a read waits before it returns with nothing. */
  int READ_TIMEOUT_MILLIS = 200;

  /** Opens a connection, anew each time. */
  interface Opener {
    Connection open() throws IOException;
  }

  /** The number of bytes read, which is 0 after a quiet moment. The end of the stream throws. */
  int read(byte[] buffer) throws IOException;

  void write(byte[] bytes) throws IOException;

  /** Whether earlier bytes are known to be held up, so that more would only queue behind them. */
  default boolean isCongested() {
    return false;
  }
}
