package evse2mqtt.charging.dc;

import evse2mqtt.charging.Moment;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A button that acts on a change, so each press is held for a moment and then released. */
final class PushButton {
  private static final Duration HELD_FOR = Duration.ofMillis(300);

  private @Nullable Moment pressedAt;

  /** False while it is down, or its release cannot have been seen yet. */
  boolean press(Moment now) {
    boolean released = now.isAtLeast(HELD_FOR.multipliedBy(2), pressedAt);
    pressedAt = released ? now : pressedAt;
    return released;
  }

  boolean isDown(Moment now) {
    return !now.isAtLeast(HELD_FOR, pressedAt);
  }
}
