package evse2mqtt.evse;

import evse2mqtt.charging.Limit;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.everest.Order;
import org.jspecify.annotations.Nullable;

/**
 * Everything that can happen to an EVSE. The same inputs at the same times give the same results.
 */
public sealed interface Input {
  /** Those that carry nothing. */
  enum Signal implements Input {
    START,
    LINK_OPENED,
    /** Time has passed. */
    STEP,
    /** Any charge is to be ended in good order. */
    SHUT_DOWN,
    /** The last step. A board that is not known to be at rest has its power cut. */
    FINISH
  }

  @SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
  record Received(byte[] bytes) implements Input {}

  record LinkLost(String cause) implements Input {}

  /**
   * @param failure why the board was not reset; null if it was
   */
  record ResetEnded(@Nullable String failure) implements Input {}

  record Fed(Feedback feedback) implements Input {}

  /** From the EVerest that runs the sequence. */
  record Ordered(Order order) implements Input {}

  /**
   * Its circuit gives it a share.
   *
   * @param heeded run once the state that shows it has been reported
   */
  record Shared(Limit limit, Runnable heeded) implements Input {}

  record Commanded(Request request) implements Input {}
}
