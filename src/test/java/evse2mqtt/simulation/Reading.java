package evse2mqtt.simulation;

import java.util.Locale;

/**
 * What instruments on the hardware show.
 *
 * @param livePhases on DC, 1 while the power stage drives current; on MCS, while HV-ready is closed
 * @param offeredA by the pilot's duty; on DC, what the power stage is set to transfer
 * @param stageV the power stage's output; 0 where there is none
 * @param blind the pilot is held where it cannot show a car
 */
record Reading(
    boolean carAttached,
    int livePhases,
    double offeredA,
    double drawnA,
    double stageV,
    boolean locked,
    boolean blind,
    double deliveredWh) {
  static final double SAFE_TO_TOUCH_V = 60;

  boolean live() {
    return livePhases > 0;
  }

  /** Whether the difference is worth a line in the story. */
  boolean differsFrom(Reading other) {
    return carAttached != other.carAttached
        || livePhases != other.livePhases
        || offeredA != other.offeredA
        || locked != other.locked
        || blind != other.blind;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s, %s, %.2f A offered, %.1f A drawn%s%s%s",
        carAttached ? "car" : "no car",
        live() ? "LIVE on " + livePhases : "dead",
        offeredA,
        drawnA,
        stageV > 0 ? ", " + Math.round(stageV) + " V" : "",
        locked ? ", locked" : "",
        blind ? ", pilot blind" : "");
  }
}
