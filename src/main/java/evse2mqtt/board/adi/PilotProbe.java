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

  /** A board that never answers must not pester its car for ever. */
  private static final int TRIES = 3;

  private final Unbroken unknown = new Unbroken(BEGINS_AFTER);
  private @Nullable Moment begunAt;
  private int tries;

  /** Whether state F is to be shown now. */
  boolean showsF(@Nullable Pilot pilot, boolean mayBegin, Moment now) {
    if (pilot != null && pilot != Pilot.F) {
      tries = 0;
    }
    if (unknown.holds(pilot == null && mayBegin, now)
        && tries < TRIES
        && now.isAtLeast(REPEATS_AFTER, begunAt)) {
      begunAt = now;
      tries++;
    }
    return !now.isAtLeast(LASTS, begunAt);
  }
}
