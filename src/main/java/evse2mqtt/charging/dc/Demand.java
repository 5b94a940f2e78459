package evse2mqtt.charging.dc;

import org.jspecify.annotations.Nullable;

/**
 * What the controller last asked of the power stage. It holds until the next, however long that is.
 *
 * @param leastA with {@code mostA} the range from which the host may choose; equal for a target
 * @param contactorsClosed null in the version that does not say
 */
public record Demand(
    Function function,
    double voltageV,
    double leastA,
    double mostA,
    boolean isRange,
    @Nullable Boolean contactorsClosed,
    boolean lowering) {
  public static final Demand NONE = plain(Function.OFF, 0, 0);

  public enum Function {
    OFF,
    STANDBY,
    INSULATION_TEST,
    PRECHARGE,
    TRANSFER
  }

  public static Demand plain(Function function, double voltageV, double currentA) {
    return new Demand(function, voltageV, currentA, currentA, false, null, false);
  }

  /** With the contactors as they are. */
  public Demand standingBy() {
    return function == Function.OFF
        ? this
        : new Demand(Function.STANDBY, 0, 0, 0, false, contactorsClosed, lowering);
  }
}
