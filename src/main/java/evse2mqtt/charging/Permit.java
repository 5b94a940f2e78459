package evse2mqtt.charging;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the shared rules allow a sequencer to do.
 *
 * @param hold why no power may be offered; null if it may
 * @param faults if there are any, power is cut at once and not ramped down
 * @param inSession whether the hold is a pause, after which the same charge goes on
 * @param barsNextCar whether a car that arrived now would get nothing
 * @param unlocked somebody has asked for this car's plug to be freed
 * @param leaving the bridge is about to exit
 */
public record Permit(
    @Nullable Reason hold,
    Allowance allowance,
    List<Fault> faults,
    boolean inSession,
    boolean barsNextCar,
    boolean unlocked,
    boolean leaving) {

  public boolean granted() {
    return hold == null;
  }
}
