package evse2mqtt.charging.everest;

import evse2mqtt.charging.Fault;
import java.util.List;

/**
 * The errors that are raised in EVerest. They outlast the bridge there and cannot be asked for, so
 * there is a fixed set of them, which a later run can clear.
 */
public enum Alarm {
  DIODE("DiodeFault", "diode_fault"),
  VENTILATION("VentilationNotAvailable", "ventilation_not_available"),
  SUPPLY("BrownOut", "supply_failing"),
  PERMANENT("PermanentFault", "permanent_fault"),
  OVER_CURRENT("MREC4OverCurrentFailure", "over_current"),
  EMERGENCY("MREC8EmergencyStop", "emergency_stop", "emergency_input"),
  VEHICLE_MODE("MREC10InvalidVehicleMode", "sequence_error"),
  PILOT("MREC14PilotFault", "pilot_shorted", "pilot_signal", "ce_shorted", "ce_malfunction"),
  CONTACTOR(
      "MREC17EVSEContactorFault",
      "contactor_welded",
      "contactor_not_opening",
      "contactor_not_closing",
      "hv_ready_malfunction",
      "not_ready_ignored"),
  TOO_HOT(
      "MREC19CableOverTempStop",
      "sensor_1_over_temperature",
      "sensor_2_over_temperature",
      "sensor_3_over_temperature",
      "sensor_4_over_temperature"),
  PROXIMITY("MREC23ProximityFault", "id_malfunction"),
  LOCKING("ConnectorLockFailedLock", "lock_failed"),
  LOCK("MREC1ConnectorLockFailure", "lock_error"),
  /** No board tells AC from DC. */
  RCD("DC", "rcd_tripped"),
  RCD_SELF_TEST("Selftest", "rcd_self_test_failed"),
  OTHER("VendorError"),
  /** An order is not carried out. Charging goes on. */
  REFUSAL("VendorWarning"),
  BOARD_LOST("CommunicationFault"),
  ORDERS_LOST("CommunicationFault");

  private final String type;

  @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
  private final List<String> codes;

  Alarm(String type, String... codes) {
    this.type = type;
    this.codes = List.of(codes);
  }

  public static Alarm of(Fault fault) {
    for (Alarm alarm : values()) {
      if (alarm.codes.contains(fault.code())) {
        return alarm;
      }
    }
    return OTHER;
  }

  public String type() {
    return type;
  }

  /** Empty for most. EVerest keeps the plain {@code CommunicationFault} for its own use. */
  public String subType() {
    return switch (this) {
      case BOARD_LOST -> "board";
      case ORDERS_LOST -> "bridge";
      default -> "";
    };
  }
}
