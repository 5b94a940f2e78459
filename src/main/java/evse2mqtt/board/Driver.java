package evse2mqtt.board;

import evse2mqtt.charging.Moment;
import java.util.function.Consumer;

/**
 * Translates between a board's bytes and the rules' facts and wishes. It has no thread or clock:
 * the EVSE's thread calls everything.
 */
public interface Driver<F, W> {
  void linkOpened(Moment now);

  void linkLost(String cause);

  /**
   * @param afterEach called once each message has been taken in, so that the rules can see every
   *     state the board went through, however the bytes were chunked
   */
  void receive(byte[] bytes, Moment now, Consumer<BoardMessage> afterEach);

  F facts(Moment now);

  /** Sends what is due. Called after every {@link #facts}, and at least every 50 ms. */
  void carryOut(W wishes, Moment now);

  /** Whether commands are waiting for their turn on the wire. */
  boolean isSending();

  /** Whether the board sends this message by the clock, so that most copies are no news. */
  boolean isPeriodic(String message);

  void reboot(Moment now);

  /** Sends any message of the board's protocol, for commissioning. */
  void send(BoardMessage message) throws BadFrameException;

  /** The last resort: writes the board's fastest stop at once, with no rules and no pacing. */
  void cutPower();

  Diagnostics diagnostics();
}
