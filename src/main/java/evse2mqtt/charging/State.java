package evse2mqtt.charging;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything about an EVSE but its measurements. Two equal states mean that nothing has changed.
 *
 * @param reason null while charging
 * @param offered zero while nothing is on offer; null while the board is offline, and where the
 *     bridge sets no current
 */
public record State(
    Status status,
    String step,
    @Nullable Reason reason,
    String message,
    @Nullable Pilot pilot,
    Plug plug,
    boolean enabled,
    boolean available,
    boolean authorized,
    Contactor contactor,
    @Nullable Boolean locked,
    @Nullable Integer phases,
    @Nullable Amperes offered,
    Allowance allowance,
    @Nullable Double energyLimitWh,
    @Nullable Amperes discharge,
    List<Fault> faults,
    @Nullable String sessionId) {

  /** The letter that evcc reads. A car that asks for power which is not on offer is B. */
  public String iecStatus() {
    if (status == Status.OFFLINE || status == Status.FAULTED) {
      return "F";
    }
    if (status == Status.CHARGING) {
      return "C";
    }
    // An A would be taken for an unplug.
    return plug == Plug.IN || (plug == Plug.UNKNOWN && sessionId != null) ? "B" : "A";
  }
}
