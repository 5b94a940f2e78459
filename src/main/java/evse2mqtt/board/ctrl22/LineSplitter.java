package evse2mqtt.board.ctrl22;

import java.util.ArrayList;
import java.util.List;

/** Cuts the board's output into lines, however the bytes were chunked. */
public final class LineSplitter {
  /** The board cuts its lines at 80. Two can run together where a line end was lost. */
  private static final int MAX_CHARACTERS = 256;

  private final StringBuilder partial = new StringBuilder();

  /** The lines that these bytes complete, without their ends. An endless one comes in pieces. */
  public List<String> split(byte[] bytes) {
    var lines = new ArrayList<String>();
    for (byte b : bytes) {
      if (b != '\r' && b != '\n') {
        partial.append(b >= ' ' && b <= '~' ? (char) b : '\uFFFD');
      }
      if ((b == '\n' && !partial.isEmpty()) || partial.length() == MAX_CHARACTERS) {
        lines.add(partial.toString());
        clear();
      }
    }
    return lines;
  }

  /** Forgets a half-received line. */
  void clear() {
    partial.setLength(0);
  }
}
