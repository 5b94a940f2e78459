package evse2mqtt.sim;

/**
 * The physical truth at a simulated outlet. Tests judge by this, not by the bridge's own state.
 *
 * @param dutyBasisPoints the pilot's duty in 0.01 %; 0 unless the drive is {@code PWM}
 * @param livePhases how many phases have mains on them: 0, 1 or 3
 * @param drawnAmperes the highest current on any phase
 * @param deliveredWh all energy since the simulator was made, across reboots
 */
public record Outlet(
    boolean carAttached,
    Drive drive,
    int dutyBasisPoints,
    int livePhases,
    double drawnAmperes,
    boolean locked,
    double deliveredWh) {

  /** What the board puts on the control pilot. */
  public enum Drive {
    PLUS_12_V,
    PWM,
    MINUS_12_V,
    FLOATING
  }

  public boolean live() {
    return livePhases > 0;
  }
}
