package evse2mqtt.charging;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a limit that hovers around the minimum from working the contactor: one dip costs nothing,
 * but restarts after a dip are spaced out.
 */
final class RestartBrake {
  private final Duration interval;
  private boolean running;
  private boolean dipped;
  private @Nullable Moment lastRestart;

  RestartBrake(Duration interval) {
    this.interval = interval;
  }

  /** Whether a restart that the limits would allow must still wait. */
  boolean holds(boolean inSession, boolean tooLow, Moment now) {
    if (!inSession) {
      dipped = false;
      lastRestart = null;
    } else if (tooLow) {
      dipped |= running;
    } else if (dipped && now.isAtLeast(interval, lastRestart)) {
      dipped = false;
      lastRestart = now;
    }
    running = inSession && !tooLow && !dipped;
    return dipped;
  }
}
