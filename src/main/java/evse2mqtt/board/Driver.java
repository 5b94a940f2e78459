package evse2mqtt.board;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Translates between a board's bytes and the rules' facts and wishes. It has no thread or clock:
 * the EVSE's thread calls everything.
 */
public interface Driver<F, W> {
  Duration REST = Duration.ofMillis(50);
  Duration REST_WHILE_SENDING = Duration.ofMillis(5);

  /** Hears each message once the driver has taken it in. */
  interface Listener {
    /**
     * @param routine it comes by the clock, so that most copies are no news
     */
    void heard(BoardMessage message, boolean routine);
  }

  void linkOpened(Moment now);

  void linkLost(String cause);

  /**
   * @param afterEach lets the rules see every state that the board went through, however the bytes
   *     were chunked
   */
  void receive(byte[] bytes, Moment now, Listener afterEach);

  F facts(Moment now);

  /** Sends what is due. Called after every {@link #facts}. */
  void carryOut(W wishes, Moment now);

  /** The bridge is about to exit, so nothing should be begun that would outlast it. */
  default void leaving() {}

  /** Whether commands are waiting for their turn on the wire, or a reboot for its end. */
  boolean isSending();

  /** How long after this step the next must come, should nothing arrive. */
  default Duration longestRest(Moment now) {
    return isSending() ? REST_WHILE_SENDING : REST;
  }

  /** When the next frame of a fixed rhythm, or a deadline, is due; null if there is none. */
  default @Nullable Moment nextBeat() {
    return null;
  }

  /** By the link's reset line if it has one, otherwise by command. */
  void reboot(Moment now);

  /**
   * The reset line has been released.
   *
   * @param failure why the board was not reset; null if it was
   */
  void resetEnded(@Nullable String failure, Moment now);

  /**
   * Sends any message of the board's protocol, for commissioning.
   *
   * @param reply called once, now or later, unless this throws
   */
  void send(BoardMessage message, Consumer<Answer> reply) throws BadFrameException;

  /** The last resort: writes the board's fastest stop at once, with no rules and no pacing. */
  void cutPower();

  Diagnostics diagnostics();

  /** Null unless the board measures it. */
  default @Nullable Double residualCurrentMa() {
    return null;
  }

  /**
   * The most that the board may offer by itself, once it has rebooted and until the bridge has
   * taken control. While that is not known, the worst case.
   */
  default Amperes unattendedCurrent() {
    return Amperes.ZERO;
  }

  /**
   * What the board last said that it will not repeat, so that a capture can begin in the middle of
   * a run.
   */
  default List<byte[]> recap() {
    return List.of();
  }

  /** Null where a charge cannot be taken over, or the board has not told enough. */
  default Handover.@Nullable Trace trace() {
    return null;
  }

  /**
   * Stands in for {@link #facts} and {@link #carryOut} until it has found out. It may ask, but must
   * change nothing on the board. If the offer still stands, it takes what it cannot ask to be as it
   * was left.
   */
  default Finding takeOver(Handover left, Moment now) {
    return new Finding.Changed("no charge on this board can be taken over");
  }

  /** For a board with a power stage. */
  default void feedback(Feedback feedback, Moment now) {}

  /** What the power stage is to be sent now; null if nothing is. */
  default @Nullable Setpoint takeSetpoint() {
    return null;
  }

  /** Needs {@link Ability#SET_OUTPUTS}. Any value above 0 turns a digital output on. */
  default Answer setOutput(String output, int percent) {
    throw new UnsupportedOperationException();
  }
}
