package evse2mqtt.charging;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A board's facts in the terms that the shared rules need.
 *
 * @param faults those whose cause is present now; {@link Faults} does the latching
 * @param chargeOver the board has ended this car's charge, and only the car can begin another
 */
public record Observation(
    Vitals vitals,
    Plug plug,
    @Nullable Pilot pilot,
    Contactor contactor,
    Set<Fault> faults,
    Caps caps,
    boolean chargeOver) {

  /**
   * The limits that follow from what is attached. Each is null if there is none.
   *
   * @param cable as the board has measured it
   * @param vehicle for the kind of car
   * @param rating what the installation's power allows at the present voltage
   * @param dcVolts what turns watts into amperes on DC
   */
  public record Caps(
      @Nullable Amperes cable,
      @Nullable Amperes vehicle,
      @Nullable Amperes rating,
      @Nullable Double dcVolts) {
    public static final Caps NONE = ac(null, null);

    public static Caps ac(@Nullable Amperes cable, @Nullable Amperes vehicle) {
      return new Caps(cable, vehicle, null, null);
    }
  }

  public static Observation offline(Outage outage) {
    return new Observation(
        Vitals.offline(outage), Plug.UNKNOWN, null, Contactor.UNKNOWN, Set.of(), Caps.NONE, false);
  }

  /** The board reports the contactor open, and the meter does not contradict it. */
  public boolean isDead() {
    return contactor == Contactor.OPEN && !MeterReading.showsCurrent(vitals.meter());
  }
}
