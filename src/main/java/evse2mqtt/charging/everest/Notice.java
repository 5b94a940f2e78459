package evse2mqtt.charging.everest;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Pilot;
import org.jspecify.annotations.Nullable;

/** Something that EVerest is to be told. */
public sealed interface Notice {
  /** Those that carry nothing. */
  enum Plain implements Notice {
    /** The bridge is alive. */
    CHECK,
    POWER_ON,
    POWER_OFF,
    REPLUG_STARTED,
    REPLUG_FINISHED
  }

  /** Asks EVerest to end its transaction. */
  enum Stop implements Notice {
    LOCAL,
    EMERGENCY,
    OTHER
  }

  /**
   * @param socket EVerest is to wait for the cable's rating before it offers anything
   */
  record Capabilities(
      Amperes minimum,
      Amperes maximum,
      int leastPhases,
      int mostPhases,
      boolean changesPhasesWithCar,
      boolean socket)
      implements Notice {}

  record PilotState(Pilot pilot) implements Notice {}

  record Phases(int count) implements Notice {}

  /**
   * @param rating null while no cable is attached
   */
  record Cable(@Nullable Amperes rating) implements Notice {}

  record ResidualCurrent(double milliamperes) implements Notice {}

  record Raise(Alarm alarm, String message) implements Notice {}

  record Clear(Alarm alarm) implements Notice {}

  /**
   * @param lifetimeWh stands in for the meter's own count, which restarts with the bridge
   */
  record Reading(MeterReading meter, double lifetimeWh, int phases) implements Notice {}

  /** The answer to a request about a transaction. None of these meters can sign. */
  record Unsigned(String replyTo) implements Notice {}

  record RcdState(String replyTo, boolean sound) implements Notice {}
}
