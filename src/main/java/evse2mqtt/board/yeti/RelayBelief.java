package evse2mqtt.board.yeti;

import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Unbroken;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where the relay is. The board reports each move once and cannot be asked, so if a frame was
 * damaged or lost the gap is filled from what the firmware does in each pilot state.
 */
final class RelayBelief {
  private static final Duration INFER_AFTER = Duration.ofMillis(1200);

  private final Unbroken mustBeOpen = new Unbroken(INFER_AFTER);
  private final Unbroken mustBeClosed = new Unbroken(INFER_AFTER);
  private Contactor state = Contactor.UNKNOWN;
  private boolean reportMayBeLost;

  void reported(boolean closed) {
    state = closed ? Contactor.CLOSED : Contactor.OPEN;
    reportMayBeLost = false;
    mustBeClosed.restart();
  }

  void frameLost() {
    reportMayBeLost = true;
  }

  void forget() {
    state = Contactor.UNKNOWN;
  }

  /** With PWM and permission standing, the firmware lets the relay follow the car. */
  void resume(@Nullable Pilot pilot) {
    if (state == Contactor.UNKNOWN) {
      state = Pilot.asksForPower(pilot) ? Contactor.CLOSED : Contactor.OPEN;
      reportMayBeLost = true;
    }
  }

  void openUnlessKnown() {
    if (state == Contactor.UNKNOWN) {
      state = Contactor.OPEN;
    }
  }

  void infer(@Nullable Pilot pilot, boolean permitted, @Nullable MeterReading meter, Moment now) {
    boolean asking = Pilot.asksForPower(pilot);
    boolean flowing = MeterReading.showsCurrent(meter);
    // An older reading may be from before the opening.
    boolean justRead = meter != null && !now.isAfter(meter.at());
    if (mustBeOpen.holds(reportMayBeLost && pilot != null && !asking && !flowing, now)) {
      state = Contactor.OPEN;
    }
    // A frame can be lost without a trace, and a lost closing must not pass for a weld.
    if (mustBeClosed.holds(asking && permitted && flowing, now) && justRead) {
      state = Contactor.CLOSED;
    }
  }

  Contactor state() {
    return state;
  }
}
