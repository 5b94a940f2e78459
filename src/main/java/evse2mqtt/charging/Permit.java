package evse2mqtt.charging;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the shared rules allow a sequencer to do.
 *
 * @param hold why no power may be offered; null if it may
 * @param faults if there are any, power is cut at once and not ramped down
 * @param inSession whether the hold is a pause, after which the same charge goes on
 * @param unlocked somebody has asked for this car's plug to be freed
 * @param leaving the bridge is about to exit
 * @param directive null unless EVerest runs the sequence
 */
public record Permit(
    @Nullable Reason hold,
    Allowance allowance,
    List<Fault> faults,
    boolean inSession,
    NextCar nextCar,
    boolean unlocked,
    boolean leaving,
    @Nullable Directive directive) {

  /** What a car that arrived now would get. */
  public enum NextCar {
    POWER,
    POWER_IF_AUTHORIZED,
    NOTHING
  }

  public boolean granted() {
    return hold == null;
  }

  /** Whether power must end at once, with no wait for the car. */
  public boolean cutsPower() {
    return !faults.isEmpty() || (directive != null && directive.cut());
  }

  /** Whether a car that is not yet authorised may talk to EVerest, which can be how it gets so. */
  public boolean mayTalk() {
    return hold == Reason.NOT_AUTHORIZED
        && directive != null
        && directive.signal() == Directive.Signal.DIGITAL;
  }

  /**
   * Whether this car, or one that came now, may begin.
   *
   * @param evenUnauthorized because it may yet authorise itself
   */
  public boolean welcomes(boolean evenUnauthorized) {
    boolean open = faults.isEmpty() && !leaving;
    return granted()
        || (open
            && (nextCar == NextCar.POWER
                || (evenUnauthorized && nextCar == NextCar.POWER_IF_AUTHORIZED)));
  }
}
