package evse2mqtt.simulation;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What forbids a charge and what limits it, by the commands so far. */
record Terms(Set<Hold> holds, Map<String, Lease> limits) {
  static final Terms NONE = new Terms(Set.of(), Map.of());

  enum Hold {
    UNAUTHORISED,
    DISABLED,
    OUT_OF_SERVICE,
    EMERGENCY_STOP,
    /** Until this car is unplugged. */
    STOPPED
  }

  record Lease(Order.Limit limit, long lapsesAt) {
    Ceiling at(long now, int fallbackA) {
      Ceiling asked =
          limit.inWatts() ? Ceiling.ofWatts(limit.amount()) : Ceiling.ofAmperes(limit.amount());
      if (now < lapsesAt) {
        return asked;
      }
      return limit.fallbackA() != null
          ? Ceiling.ofAmperes(limit.fallbackA())
          : asked.lowest(Ceiling.ofAmperes(fallbackA));
    }
  }

  Terms with(Hold hold, boolean holding) {
    if (holds.contains(hold) == holding) {
      return this;
    }
    Set<Hold> next = EnumSet.of(hold);
    next.addAll(holds);
    if (!holding) {
      next.remove(hold);
    }
    return new Terms(next, limits);
  }

  Terms with(Order.Limit limit, long now) {
    var next = new TreeMap<>(limits);
    long lapsesAt = limit.ttlS() == null ? Long.MAX_VALUE : now + 1000L * limit.ttlS();
    next.put(limit.source(), new Lease(limit, lapsesAt));
    return new Terms(holds, next);
  }

  Terms without(String source) {
    var next = new TreeMap<>(limits);
    next.remove(source);
    return new Terms(holds, next);
  }

  /** After a restart, a limit with a lifetime counts as lapsed. */
  Terms restarted() {
    var next = new TreeMap<>(limits);
    next.replaceAll(
        (source, lease) -> lease.limit().ttlS() == null ? lease : new Lease(lease.limit(), 0));
    return new Terms(holds, next);
  }

  Ceiling ceiling(Setup setup, long now) {
    Ceiling lowest = Ceiling.ofAmperes(Math.min(setup.installationA(), setup.cableA()));
    for (Lease lease : limits.values()) {
      lowest = lowest.lowest(lease.at(now, setup.fallbackA()));
    }
    return lowest;
  }

  /** When the next limit lapses. */
  long changesAt(long now) {
    return limits.values().stream()
        .mapToLong(Lease::lapsesAt)
        .filter(at -> at > now)
        .min()
        .orElse(Long.MAX_VALUE);
  }
}
