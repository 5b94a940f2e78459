package evse2mqtt.charging.ac;

import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Observation;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Unbroken;
import java.time.Duration;

/** Decides when a car that stays in B is asleep, and not simply full. */
final class WakeUp {
  private static final Duration ASLEEP_AFTER = Duration.ofSeconds(30);
  private static final Duration GIVE_UP_AFTER = Duration.ofSeconds(10);

  /** Some cars dip to C for a quarter of a second without wanting power. */
  private static final Duration REQUEST_COUNTS_AFTER = Duration.ofMillis(500);

  private final boolean enabled;
  private final Unbroken requesting = new Unbroken(REQUEST_COUNTS_AFTER);
  private boolean tried;
  private boolean answered;
  private boolean endedByCar;

  WakeUp(boolean enabled) {
    this.enabled = enabled;
  }

  void update(Observation seen, boolean offering, boolean permitted, Moment now) {
    if (requesting.holds(offering && Pilot.asksForPower(seen.pilot()), now)) {
      answered = true;
      endedByCar = false;
      tried = false;
    }
    endedByCar |= offering && answered && seen.pilot() == Pilot.B;
    answered &= offering;
    tried &= permitted;
    endedByCar &= seen.plug() != Plug.OUT;
  }

  boolean isDue(Duration offeredFor) {
    return enabled && !tried && !answered && !endedByCar && offeredFor.compareTo(ASLEEP_AFTER) >= 0;
  }

  void tried() {
    tried = true;
  }

  /** Whether the car may yet start by itself, or has to be reported as paused. */
  boolean isExpected(Duration offeredFor) {
    Duration patience = tried ? GIVE_UP_AFTER : ASLEEP_AFTER.plus(GIVE_UP_AFTER);
    return !endedByCar && offeredFor.compareTo(patience) < 0;
  }
}
