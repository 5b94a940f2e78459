package evse2mqtt.charging.dc;

import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Fault.ClearsBy;

/** The faults of a charger whose controller talks to the vehicle. */
public final class DcFaults {
  public static final Fault CONTROLLER_EMERGENCY =
      new Fault(
          "controller_emergency_stop",
          "The controller made an emergency stop. Its diagnostics may say why.",
          ClearsBy.UNPLUG);
  public static final Fault VEHICLE_EMERGENCY =
      new Fault("vehicle_emergency_stop", "The vehicle made an emergency stop.", ClearsBy.UNPLUG);
  public static final Fault CONTROLLER_SILENT =
      new Fault(
          "controller_silent",
          "The controller's status did not come within controller_timeout_s during a charge.",
          ClearsBy.UNPLUG);
  public static final Fault UNKNOWN_STATE =
      new Fault(
          "controller_state_unknown",
          "The controller reports a state that is not known.",
          ClearsBy.ITSELF);
  public static final Fault WRONG_PISTOL =
      new Fault(
          "wrong_pistol",
          "This pistol's plug contradicts output in the configuration. Check pistol and output.",
          ClearsBy.UNPLUG);
  public static final Fault STAGE_SILENT =
      new Fault(
          "power_stage_silent", "No fresh feedback comes from the power stage.", ClearsBy.ITSELF);
  public static final Fault STAGE_MALFORMED =
      new Fault(
          "power_stage_malformed",
          "The power stage's feedback is not understood.",
          ClearsBy.ITSELF);
  public static final Fault STAGE_FAULT =
      new Fault("power_stage_fault", "The power stage reports a fault.", ClearsBy.ITSELF);
  public static final Fault STAGE_NOT_READY =
      new Fault(
          "power_stage_not_ready",
          "The power stage stopped being ready during a charge.",
          ClearsBy.UNPLUG);
  public static final Fault STAGE_OVER_CURRENT =
      new Fault(
          "power_stage_over_current",
          "The power stage went on with more current than it was asked for.",
          ClearsBy.CLEAR_FAULTS);
  public static final Fault STAGE_OVER_VOLTAGE =
      new Fault(
          "power_stage_over_voltage", "The output went well above max_voltage_v.", ClearsBy.UNPLUG);
  public static final Fault STILL_LIVE =
      new Fault(
          "output_not_discharged",
          "The output is still above 60 V after the charge: the plug may be live.",
          ClearsBy.ITSELF);

  private DcFaults() {}

  /**
   * @param endsACharge it then stays until the unplug, so that people can see why the charge ended
   */
  static Fault of(Fault kind, String detail, boolean endsACharge) {
    return new Fault(
        kind.code(),
        (kind.message() + " " + detail).strip(),
        endsACharge ? ClearsBy.UNPLUG : kind.clearsBy());
  }
}
