package evse2mqtt.charging.everest;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Something that EVerest has said to its hardware. */
public sealed interface Order {
  /** Those that carry nothing. */
  enum Plain implements Order {
    ENABLE,
    DISABLE,
    STEADY,
    STATE_F,
    ALLOW_POWER,
    FORBID_POWER,
    LOCK,
    UNLOCK,
    ONE_PHASE,
    THREE_PHASES,
    /** Not EVerest's own: messages may have been lost here, in either direction. */
    GAP
  }

  /**
   * @param count from 0 at each start of EVerest; null from release 2025.10, which has none
   */
  record Heartbeat(@Nullable Long count) implements Order {}

  record Pwm(double percent) implements Order {}

  record Replug(Duration length) implements Order {}

  /**
   * EVerest is blocked until this is answered.
   *
   * @param replyTo null if no answer can be given
   * @param token of the transaction that starts; null if there is none
   */
  record Request(Subject subject, @Nullable String replyTo, @Nullable String token)
      implements Order {}

  /** What a request is about. */
  enum Subject {
    START_TRANSACTION,
    STOP_TRANSACTION,
    /** Only an EVerest that is starting asks for this. */
    STOP_ALL_TRANSACTIONS,
    RESET_RCD
  }
}
