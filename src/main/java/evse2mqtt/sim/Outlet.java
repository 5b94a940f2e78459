package evse2mqtt.sim;

import java.math.BigDecimal;

/**
 * The physical truth at a simulated outlet. Tests judge by this, not by the bridge's own state.
 *
 * @param dutyBasisPoints the pilot's duty in 0.01 %; 0 unless the drive is {@code PWM}
 * @param livePhases how many phases have mains on them: 0 to 3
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

  String inWords() {
    String pilot =
        switch (drive) {
          case PLUS_12_V -> "+12 V";
          case MINUS_12_V -> "-12 V";
          case FLOATING -> "floating";
          case PWM -> BigDecimal.valueOf(dutyBasisPoints, 2) + " %";
        };
    return "%s, pilot %s, %s, %s"
        .formatted(
            carAttached ? "car attached" : "no car",
            pilot,
            live() ? "live on " + livePhases + " at " + Math.round(drawnAmperes) + " A" : "dead",
            locked ? "locked" : "unlocked");
  }
}
