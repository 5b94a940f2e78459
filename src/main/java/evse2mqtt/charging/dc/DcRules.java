package evse2mqtt.charging.dc;

import evse2mqtt.charging.Amperes;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The configured side of the DC sequence.
 *
 * @param maxPowerW null if only the current is limited
 * @param maxDischarge null if the vehicle must never be discharged
 * @param precharge for when the controller names no current
 * @param ownContactors the power stage can part itself from the battery
 * @param autocharge a vehicle may negotiate before it is authorised, so that its id can do that
 * @param feedbackTimeout also how long each setpoint is valid
 */
public record DcRules(
    double maxVoltageV,
    @Nullable Double maxPowerW,
    @Nullable Amperes maxDischarge,
    Amperes precharge,
    boolean ownContactors,
    boolean autocharge,
    Duration feedbackTimeout) {
  /** Only capacitance is charged, and vehicles allow no more. */
  public static final double MOST_PRECHARGE_A = 2;
}
