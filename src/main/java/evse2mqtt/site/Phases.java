package evse2mqtt.site;

import evse2mqtt.charging.Amperes;
import java.util.List;
import java.util.stream.Stream;

/** Some of the supply's phases, in the order in which an EVSE is wired to them. */
record Phases(List<Integer> order) {

  /** Should the EVSE have more than it was said to, they can only be on the others. */
  Phases first(int count) {
    return count == order.size()
        ? this
        : new Phases(
            Stream.concat(order.stream(), Stream.of(0, 1, 2)).distinct().limit(count).toList());
  }

  int count() {
    return order.size();
  }

  Load carrying(Amperes current) {
    return Load.of(phase -> order.contains(phase) ? current.milli() : 0);
  }

  /**
   * @param currents on the EVSE's own L1, L2 and L3
   */
  Load carrying(List<Amperes> currents) {
    List<Integer> all = first(Load.PHASES).order;
    return Load.of(phase -> currents.get(all.indexOf(phase)).milli());
  }

  /** The most that each of them can carry within that. */
  Amperes within(Load room) {
    int least = Integer.MAX_VALUE;
    for (int phase : order) {
      least = Math.min(least, room.on(phase));
    }
    return new Amperes(least);
  }
}
