package evse2mqtt.sim;

import evse2mqtt.sim.Outlet.Drive;

/**
 * What a board puts on the control pilot.
 *
 * @param dutyBasisPoints in 0.01 %; 0 unless the drive is {@code PWM}
 */
public record PilotOutput(Drive drive, int dutyBasisPoints) {
  public static final PilotOutput PLUS_12_V = new PilotOutput(Drive.PLUS_12_V, 0);
  public static final PilotOutput MINUS_12_V = new PilotOutput(Drive.MINUS_12_V, 0);
  public static final PilotOutput FLOATING = new PilotOutput(Drive.FLOATING, 0);

  /** On the wire, a duty of nothing or of everything is a steady level. */
  public static PilotOutput pwm(long dutyBasisPoints) {
    if (dutyBasisPoints <= 0) {
      return MINUS_12_V;
    }
    return dutyBasisPoints >= 10_000
        ? PLUS_12_V
        : new PilotOutput(Drive.PWM, (int) dutyBasisPoints);
  }

  /** The current that a car reads from this, by IEC 61851-1; 0 if it may not charge. */
  public double offeredAmperes() {
    if (dutyBasisPoints < 800 || dutyBasisPoints > 9700) {
      return 0;
    }
    if (dutyBasisPoints <= 8500) {
      return Math.max(6, dutyBasisPoints * 6 / 1000.0);
    }
    return Math.min(80, (dutyBasisPoints - 6400) / 40.0);
  }

  /** With no positive voltage on the pilot, a car takes the charger to be gone. */
  boolean absent() {
    return drive == Drive.MINUS_12_V || drive == Drive.FLOATING;
  }
}
