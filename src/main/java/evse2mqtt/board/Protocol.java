package evse2mqtt.board;

/** A wire protocol as people see it: frames to named fields and back. */
public interface Protocol {
  /** The name that {@code decode --protocol} takes. */
  String name();

  BoardMessage decode(byte[] frame, Direction direction) throws BadFrameException;

  byte[] encode(BoardMessage message, Direction direction) throws BadFrameException;
}
