package evse2mqtt.board.adi;

import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Unbroken;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Makes the kit tell a pilot state that is not known. With the relay open, A and B look alike from
 * here until one of them changes, so this shows state F for a moment.
 */
final class PilotProbe {
  /** A board that has just booted may still tell by itself. */
  private static final Duration BEGINS_AFTER = Duration.ofMillis(500);

  private static final Duration LASTS = Duration.ofMillis(400);
  private static final Duration REPEATS_AFTER = Duration.ofSeconds(3);

  /** After these, a board that does not answer pesters its car only rarely. */
  private static final int QUICK_TRIES = 3;

  private static final Duration THEN_EVERY = Duration.ofMinutes(1);

  private final Unbroken unknown = new Unbroken(BEGINS_AFTER);
  private @Nullable Moment begunAt;
  private int tries;

  /** Whether state F is to be shown now. */
  boolean showsF(@Nullable Pilot pilot, boolean mayBegin, Moment now) {
    if (pilot != null && pilot != Pilot.F) {
      tries = 0;
    }
    if (unknown.holds(pilot == null && mayBegin, now)
        && now.isAtLeast(tries < QUICK_TRIES ? REPEATS_AFTER : THEN_EVERY, begunAt)) {
      begunAt = now;
      tries++;
    }
    return !now.isAtLeast(LASTS, begunAt);
  }
}
