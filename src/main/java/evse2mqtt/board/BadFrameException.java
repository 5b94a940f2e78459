package evse2mqtt.board;

/** A frame that its receiver must drop, or a message that cannot be put into one. */
public final class BadFrameException extends Exception {
  public BadFrameException(String reason) {
    super(reason);
  }
}
