package evse2mqtt.board.yeti;

import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.board.framing.Frames;
import org.jspecify.annotations.Nullable;

/** Reads frames of either generation, and tells which one is speaking. */
final class YetiReceiver {
  /**
   * @param generation null for a message that both generations send, or neither
   */
  @SuppressWarnings("ArrayRecordComponent") // Passed on once, and never compared.
  record Heard(@Nullable Generation generation, BoardMessage message, byte[] payload) {}

  private YetiReceiver() {}

  /**
   * The version string is no guide: a build of 2.0 calls itself 1.2.
   *
   * @param likely the generation to try first
   */
  static Heard read(byte[] frame, Generation likely) throws BadFrameException {
    byte[] payload = Frames.unwrap(frame);
    Generation generation = likely;
    BoardMessage message = generation.protocol().read(payload, Direction.FROM_BOARD);
    if (message.name() == null) {
      generation = likely == Generation.V1 ? Generation.V2 : Generation.V1;
      message = generation.protocol().read(payload, Direction.FROM_BOARD);
    }
    boolean telling = message.name() != null && !message.name().equals("keep_alive");
    return new Heard(telling ? generation : null, message, payload);
  }
}
