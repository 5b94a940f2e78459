package evse2mqtt.board;

import evse2mqtt.charging.Moment;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The rhythm of a frame that a board expects at a fixed period. */
public final class Beat {
  private final Duration period;
  private @Nullable Moment next;

  public Beat(Duration period) {
    this.period = period;
  }

  /** Takes the beat if it is due, and says whether it was. The first is due at once. */
  public boolean take(Moment now) {
    if (next != null && next.isAfter(now)) {
      return false;
    }
    // From the last beat and not from now, so that lateness does not add up.
    next = (next == null || now.isAtLeast(period, next) ? now : next).plus(period);
    return true;
  }

  /** Null before the first beat and after {@link #stop}. */
  public @Nullable Moment next() {
    return next;
  }

  public void stop() {
    next = null;
  }
}
