package evse2mqtt.charging.ac;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The configured side of the AC sequence.
 *
 * @param socket the cable is the driver's own, so its plug is locked
 * @param faultPulse whether a trip shows the car state F
 * @param rcdNeedsOperator whether unplugging alone does not clear a residual-current trip
 */
public record AcRules(
    Phases phases,
    boolean socket,
    boolean ventilation,
    boolean wakeUp,
    boolean faultPulse,
    boolean rcdNeedsOperator,
    boolean capSimplifiedMode,
    Duration overCurrentAfter) {

  /**
   * @param pause from the contactor's opening to the change, with a car attached
   * @param maxChanges per plug-in; null for any number
   * @param automatic whether limits given in watts choose the count
   */
  public record Phases(
      int installed,
      WithCar withCar,
      Duration pause,
      @Nullable Integer maxChanges,
      boolean automatic) {}

  /** Which phase changes may happen with a car attached. */
  public enum WithCar {
    NEVER,
    THREE_TO_ONE,
    BOTH
  }
}
