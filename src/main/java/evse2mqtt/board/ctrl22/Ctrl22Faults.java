package evse2mqtt.board.ctrl22;

import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Fault.ClearsBy;
import java.util.ArrayList;
import java.util.List;

/** The board's error flags, and what the driver finds wrong with it. */
public final class Ctrl22Faults {
  public static final Fault LOCK =
      new Fault(
          "lock_error",
          "The lock failed to close or to open. If the fault stays, free the lock and send reset.",
          ClearsBy.ITSELF);
  public static final Fault SEQUENCE =
      new Fault(
          "sequence_error",
          "A car started without an offer or without the lock. The board recovers after 30 s.",
          ClearsBy.ITSELF);
  public static final Fault BLANK =
      new Fault(
          "not_commissioned",
          "The board has no valid saved settings. Run evse2mqtt commission.",
          ClearsBy.ITSELF);
  public static final Fault UNKNOWN =
      new Fault(
          "board_error",
          "The board reports an error flag or a state that is not known.",
          ClearsBy.ITSELF);
  public static final Fault SUPPLY =
      new Fault(
          "supply_failing",
          "The board's supply failed, and it has halted until it is restarted.",
          ClearsBy.ITSELF);
  public static final Fault WIRING =
      new Fault(
          "phases_mismatch",
          "The board's iphases and icntcrs contradict phases in the configuration. Correct one.",
          ClearsBy.ITSELF);

  private Ctrl22Faults() {}

  static List<Fault> of(int errorFlags) {
    var faults = new ArrayList<Fault>();
    List<Fault> byBit = List.of(LOCK, SEQUENCE, BLANK);
    for (int bit = 0; bit < byBit.size(); bit++) {
      if ((errorFlags >> bit & 1) != 0) {
        faults.add(byBit.get(bit));
      }
    }
    if (errorFlags >> byBit.size() != 0) {
      faults.add(UNKNOWN);
    }
    return faults;
  }
}
