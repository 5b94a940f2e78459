package evse2mqtt.charging.dc;

import java.time.Duration;

/**
 * What a power stage is to do.
 *
 * @param currentA flows into the vehicle; a negative one flows out of it
 * @param contactorsClosed for a stage that has output contactors of its own
 * @param validFor with no newer setpoint by then, the stage must switch off by itself
 */
public record Setpoint(
    Mode mode, double voltageV, double currentA, boolean contactorsClosed, Duration validFor) {
  public enum Mode {
    /** Everything off, and the output floating. */
    OFF,
    /** Awake but not converting. The output floats, since a battery may be connected. */
    STANDBY,
    /** Hold the voltage with no load, and measure the resistance to earth. */
    INSULATION_TEST,
    /** Bleed the output down. No battery is connected. */
    DISCHARGE,
    /** Reach the voltage with at most that current. */
    PRECHARGE,
    /** Deliver the current, with the voltage as a ceiling. */
    TRANSFER
  }
}
