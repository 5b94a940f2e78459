package evse2mqtt.board;

import java.util.HexFormat;

/** A wire protocol as people see it: frames to named fields and back. */
public interface Protocol {
  /** Reads the frames of one direction as people write them down, one a line and in order. */
  interface Transcript {
    BoardMessage read(String line) throws BadFrameException;
  }

  /** The name that {@code decode --protocol} takes. */
  String name();

  BoardMessage decode(byte[] frame, Direction direction) throws BadFrameException;

  byte[] encode(BoardMessage message, Direction direction) throws BadFrameException;

  default Transcript transcript(Direction direction) {
    return line -> decode(hex(line), direction);
  }

  /** Takes the spaces, colons, commas and 0x of the usual dump formats. */
  static byte[] hex(String line) throws BadFrameException {
    try {
      return HexFormat.of().parseHex(line.replaceAll("(?i)0x|[\\s:,]", ""));
    } catch (IllegalArgumentException e) {
      throw new BadFrameException("not pairs of hexadecimal digits");
    }
  }
}
