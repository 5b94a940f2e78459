package evse2mqtt.charging.station;

import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Fault.ClearsBy;

/** The faults of a station that EVerest controls. */
public final class StationFaults {
  public static final Fault REPORTED =
      new Fault(
          "everest_error",
          "An error in EVerest holds the power off. Its log says which.",
          ClearsBy.ITSELF);
  public static final Fault LIMIT_IGNORED =
      new Fault(
          "everest_ignores_limit",
          "EVerest allows more than its limit. Connect the API module to an EnergyNode that is"
              + " mapped to this EVSE.",
          ClearsBy.ITSELF);
  public static final Fault LIMITS_SILENT =
      new Fault(
          "everest_limits_silent",
          "The module that takes the limits has no heartbeat. Check everest_limits.",
          ClearsBy.ITSELF);

  private StationFaults() {}
}
