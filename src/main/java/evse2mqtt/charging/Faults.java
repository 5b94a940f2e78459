package evse2mqtt.charging;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The faults in force: each stays after its cause has gone, until what clears it happens. */
final class Faults {
  private final Map<String, Fault> raised = new LinkedHashMap<>();
  private final Set<String> released = new HashSet<>();
  private final Consumer<Event> events;
  private List<Fault> all = List.of();
  private List<Fault> latched = List.of();

  Faults(List<Fault> remembered, Consumer<Event> events) {
    remembered.forEach(fault -> raised.put(fault.code(), fault));
    this.events = events;
    relist();
  }

  void update(Observation seen) {
    seen.faults().forEach(this::raise);
    if (seen.vitals().online() && !all.isEmpty()) {
      clear(
          seen,
          fault ->
              switch (fault.clearsBy()) {
                case ITSELF -> true;
                case UNPLUG -> seen.plug().endsVisit();
                case RESET -> seen.plug().endsVisit() || released.contains(fault.code());
                case CLEAR_FAULTS -> false;
              });
    }
  }

  /** An operator has had the board reset, so what it had latched may go once it is gone there. */
  void boardReset() {
    raised.values().stream()
        .filter(Faults::clearsByReset)
        .forEach(fault -> released.add(fault.code()));
  }

  boolean needOperator() {
    return !all.isEmpty()
        && all.stream().anyMatch(fault -> fault.clearsBy() == Fault.ClearsBy.CLEAR_FAULTS);
  }

  boolean needReset() {
    return raised.values().stream().anyMatch(Faults::clearsByReset);
  }

  private static boolean clearsByReset(Fault fault) {
    return fault.clearsBy() == Fault.ClearsBy.RESET;
  }

  void raise(Fault fault) {
    if (raised.putIfAbsent(fault.code(), fault) == null) {
      relist();
      events.accept(new Event.OfFault(Event.Type.FAULT_RAISED, fault));
    }
  }

  Answer clearByOperator(Observation seen) {
    int before = raised.size();
    clear(
        seen, fault -> fault.latches() && (!fault.sticksWhilePlugged() || seen.plug().endsVisit()));
    if (raised.isEmpty()) {
      return Answer.applied(null, before == 0 ? "There was no fault." : "The faults are cleared.");
    }
    Fault left =
        raised.values().stream().filter(fault -> !clearsByReset(fault)).findFirst().orElse(null);
    if (left == null) {
      return Answer.applied(
          null, "The board is being reset. A fault whose cause lasts will return.");
    }
    String message =
        left.message()
            + (left.sticksWhilePlugged()
                ? " It can be cleared only with the car unplugged."
                : " Its cause is still present.");
    return raised.size() < before
        ? Answer.limited(null, left.code(), message)
        : Answer.refused(left.code(), message);
  }

  List<Fault> all() {
    return all;
  }

  List<Fault> latched() {
    return latched;
  }

  /** Every step asks for these lists, and few change them. */
  private void relist() {
    all = List.copyOf(raised.values());
    latched = all.stream().filter(Fault::latches).toList();
  }

  private void clear(Observation seen, Predicate<Fault> mayClear) {
    for (Fault fault : all()) {
      boolean present = seen.faults().stream().anyMatch(cause -> cause.code().equals(fault.code()));
      if (!present && mayClear.test(fault)) {
        released.remove(fault.code());
        raised.remove(fault.code());
        relist();
        events.accept(new Event.OfFault(Event.Type.FAULT_CLEARED, fault));
      }
    }
  }
}
