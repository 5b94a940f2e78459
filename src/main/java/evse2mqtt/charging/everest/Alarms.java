package evse2mqtt.charging.everest;

import evse2mqtt.charging.Fault;
import evse2mqtt.charging.State;
import evse2mqtt.charging.Status;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Keeps the errors in EVerest equal to those in force here. */
final class Alarms {
  private final Consumer<Notice> out;
  private final Map<Alarm, String> due = new EnumMap<>(Alarm.class);
  private final Set<Alarm> raised = EnumSet.noneOf(Alarm.class);

  /** What EVerest may hold, from this run or an earlier one. */
  private final Set<Alarm> held = EnumSet.noneOf(Alarm.class);

  Alarms(Consumer<Notice> out) {
    this.out = out;
  }

  /**
   * @param fresh EVerest holds none of an earlier run of the bridge
   */
  void tellAgain(boolean fresh) {
    raised.clear();
    if (!fresh) {
      held.addAll(EnumSet.allOf(Alarm.class));
    }
  }

  /**
   * @param others those that are not the board's, with their messages
   */
  void raise(State state, Map<Alarm, String> others) {
    due.clear();
    due.putAll(others);
    if (state.status() == Status.OFFLINE) {
      due.put(Alarm.BOARD_LOST, state.message());
    }
    for (Fault fault : state.faults()) {
      due.putIfAbsent(Alarm.of(fault), fault.code() + ": " + fault.message());
    }
    due.forEach(
        (alarm, message) -> {
          held.add(alarm);
          if (raised.add(alarm)) {
            out.accept(new Notice.Raise(alarm, message));
          }
        });
  }

  /** Those that the last {@link #raise} did not find. */
  void clearTheRest() {
    for (Alarm alarm : held) {
      if (!due.containsKey(alarm)) {
        out.accept(new Notice.Clear(alarm));
      }
    }
    held.retainAll(due.keySet());
    raised.retainAll(due.keySet());
  }
}
