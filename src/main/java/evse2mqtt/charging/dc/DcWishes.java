package evse2mqtt.charging.dc;

import evse2mqtt.charging.Amperes;
import org.jspecify.annotations.Nullable;

/**
 * What the controller is told, and what its power stage should be doing.
 *
 * @param setpoint null on AC
 * @param trip withhold the status, so that the controller stops by its own interlock
 */
public record DcWishes(
    Flags flags,
    boolean systemEnable,
    Ceilings ceilings,
    @Nullable Setpoint setpoint,
    boolean trip) {

  /** The answer to the controller's question whether this vehicle is authorised. */
  public enum Verdict {
    PENDING,
    VALID,
    INVALID
  }

  /** The sequence flags. */
  public record Flags(
      boolean mayStart,
      boolean startButton,
      Verdict verdict,
      boolean parametersDone,
      boolean stopButton) {
    public static final Flags CLEAR = new Flags(false, false, Verdict.PENDING, false, false);

    public Flags withParametersDone(boolean done) {
      return new Flags(mayStart, startButton, verdict, done, stopButton);
    }
  }

  /**
   * What the vehicle is told that it can have. Zero means none.
   *
   * @param voltageV null on AC
   */
  public record Ceilings(@Nullable Double voltageV, Amperes charge, Amperes discharge) {}
}
