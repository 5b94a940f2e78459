package evse2mqtt.charging.mcs;

import evse2mqtt.charging.Fault;

/** The faults that the rules find for themselves. The board's own are named by its driver. */
public final class McsFaults {
  public static final Fault LINE_SHORTED =
      new Fault(
          "ce_shorted", "The Charge Enable line is shorted (state E).", Fault.ClearsBy.ITSELF);
  public static final Fault NOT_READY_IGNORED =
      new Fault(
          "not_ready_ignored",
          "The board did not confirm NotReady, so it was reset. Check that HV-ready is open.",
          Fault.ClearsBy.CLEAR_FAULTS);

  private McsFaults() {}
}
