package evse2mqtt.link.can;

import java.util.ArrayList;
import java.util.List;

/** Cuts a stream of ASCII into messages, however it was split or merged on the way. */
final class TextSplitter {
  /** Twice the longest frame of either protocol. Anything longer is dropped whole. */
  static final int MAX_CHARACTERS = 128;

  private final String starts;
  private final String ends;
  private final StringBuilder message = new StringBuilder();
  private boolean collecting;

  /**
   * @param starts the characters that begin a message; none if each begins where the last ended
   */
  TextSplitter(String starts, String ends) {
    this.starts = starts;
    this.ends = ends;
    collecting = starts.isEmpty();
  }

  /** The messages that these bytes complete, without their delimiters. */
  List<String> split(byte[] bytes, int count) {
    var complete = new ArrayList<String>();
    for (int i = 0; i < count; i++) {
      char next = (char) Byte.toUnsignedInt(bytes[i]);
      if (starts.indexOf(next) >= 0) {
        message.setLength(0);
        collecting = true;
      } else if (ends.indexOf(next) >= 0) {
        if (collecting) {
          complete.add(message.toString());
        }
        message.setLength(0);
        collecting = starts.isEmpty();
      } else if (message.length() == MAX_CHARACTERS) {
        collecting = false;
      } else {
        // A peer's words can end up in the log, where control characters have no place.
        message.append(next >= ' ' && next <= '~' ? next : '?');
      }
    }
    return complete;
  }
}
