package evse2mqtt.charging.ac;

import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Fault.ClearsBy;

/** The faults of an AC charger, whether the board reports them or the bridge finds them. */
public final class AcFaults {
  public static final Fault PILOT_SHORTED =
      new Fault(
          "pilot_shorted", "The control pilot is shorted or unpowered (state E).", ClearsBy.ITSELF);
  public static final Fault PILOT_SIGNAL =
      new Fault(
          "pilot_signal", "The board cannot drive or read the control pilot.", ClearsBy.ITSELF);
  public static final Fault DIODE =
      new Fault("diode_fault", "The car's pilot diode is missing or shorted.", ClearsBy.UNPLUG);
  public static final Fault VENTILATION =
      new Fault(
          "ventilation_not_available",
          "The car needs ventilation (state D), and there is none.",
          ClearsBy.UNPLUG);
  public static final Fault OVER_CURRENT =
      new Fault("over_current", "The car drew more current than was allowed.", ClearsBy.UNPLUG);
  public static final Fault LOCK_FAILED =
      new Fault("lock_failed", "The plug could not be locked.", ClearsBy.UNPLUG);

  /** Sticks, because a board that has not seen an unplug may not report a second trip. */
  public static final Fault RCD =
      new Fault("rcd_tripped", "Residual current was detected.", ClearsBy.UNPLUG, true);

  public static final Fault RCD_SELF_TEST =
      new Fault(
          "rcd_self_test_failed",
          "The residual-current sensor failed its self-test.",
          ClearsBy.CLEAR_FAULTS);
  public static final Fault WELDED =
      new Fault(
          "contactor_welded",
          "The contactor is welded shut: the outlet may be live.",
          ClearsBy.CLEAR_FAULTS);
  public static final Fault NOT_OPENING =
      new Fault(
          "contactor_not_opening",
          "The contactor is not reported open: the outlet may be live. Send reset, and check it.",
          ClearsBy.CLEAR_FAULTS);
  public static final Fault NOT_CLOSING =
      new Fault(
          "contactor_not_closing",
          "The contactor failed to close. Check it, and send reset.",
          ClearsBy.CLEAR_FAULTS);

  public static final Fault PERMANENT =
      new Fault("permanent_fault", "The board reports a permanent fault.", ClearsBy.CLEAR_FAULTS);

  static final Fault RCD_FOR_OPERATOR =
      new Fault(RCD.code(), RCD.message(), ClearsBy.CLEAR_FAULTS, true);

  private AcFaults() {}
}
