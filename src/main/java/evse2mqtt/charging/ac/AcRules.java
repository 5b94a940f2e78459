package evse2mqtt.charging.ac;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The configured side of the AC sequence.
 *
 * @param locks the cable is the driver's own, and the board has a lock for its plug
 * @param faultPulse whether a trip shows the car state F
 * @param rcdNeedsOperator whether unplugging alone does not clear a residual-current trip
 */
public record AcRules(
    Phases phases,
    boolean locks,
    boolean ventilation,
    boolean wakeUp,
    boolean faultPulse,
    boolean rcdNeedsOperator,
    boolean capSimplifiedMode,
    Duration overCurrentAfter) {

  /**
   * @param switchable false for a type of board that never can
   * @param pause from the contactor's opening to the change, with a car attached
   * @param maxChanges per plug-in; null for any number
   * @param automatic whether limits given in watts choose the count
   */
  public record Phases(
      int installed,
      boolean switchable,
      WithCar withCar,
      Duration pause,
      @Nullable Integer maxChanges,
      boolean automatic) {
    public boolean changeAtWill() {
      return withCar == WithCar.BOTH && maxChanges == null;
    }
  }

  /** Which phase changes may happen with a car attached. */
  public enum WithCar {
    NEVER,
    THREE_TO_ONE,
    BOTH
  }

  public AcRules withoutLockOrPhaseSwitch() {
    var fixed = new Phases(phases.installed(), false, WithCar.NEVER, phases.pause(), null, false);
    return new AcRules(
        fixed,
        false,
        ventilation,
        wakeUp,
        faultPulse,
        rcdNeedsOperator,
        capSimplifiedMode,
        overCurrentAfter);
  }

  Optional<String> lacksLock() {
    return locks
        ? Optional.empty()
        : Optional.of("There is no lock: the cable is tethered, or the board has none.");
  }
}
