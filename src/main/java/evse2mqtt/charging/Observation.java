package evse2mqtt.charging;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A board's facts in the terms that the shared rules need.
 *
 * @param faults those whose cause is present now; {@link Faults} does the latching
 * @param cableLimit the rating of the cable, on a board that measures it
 * @param vehicleLimit a cap that follows from the kind of car, if any
 */
public record Observation(
    Vitals vitals,
    Plug plug,
    @Nullable Pilot pilot,
    Contactor contactor,
    Set<Fault> faults,
    @Nullable Amperes cableLimit,
    @Nullable Amperes vehicleLimit) {

  public static Observation offline(Outage outage) {
    return new Observation(
        Vitals.offline(outage), Plug.UNKNOWN, null, Contactor.UNKNOWN, Set.of(), null, null);
  }

  /** The board reports the contactor open, and the meter does not contradict it. */
  public boolean isDead() {
    return contactor == Contactor.OPEN && !MeterReading.showsCurrent(vitals.meter());
  }
}
