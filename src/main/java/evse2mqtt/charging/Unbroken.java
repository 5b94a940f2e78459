package evse2mqtt.charging;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Tells when a condition has held, without a break, for long enough. */
public final class Unbroken {
  private final Duration required;
  private @Nullable Moment since;

  public Unbroken(Duration required) {
    this.required = required;
  }

  /** Must be called on every step, or a break goes unseen. */
  public boolean holds(boolean condition, Moment now) {
    if (!condition) {
      since = null;
      return false;
    }
    if (since == null) {
      since = now;
    }
    return now.isAtLeast(required, since);
  }

  public void restart() {
    since = null;
  }
}
