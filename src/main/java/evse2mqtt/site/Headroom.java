package evse2mqtt.site;

import java.util.ArrayList;
import java.util.List;

/** What is left of each circuit. It is negative where more is counted than fits. */
final class Headroom {
  private final List<Load> left;

  Headroom(List<Load> room) {
    left = new ArrayList<>(room);
  }

  /** What can still pass through all of those. */
  Load of(List<Integer> circuits) {
    Load least = left.get(circuits.get(0));
    for (int circuit : circuits) {
      least = least.atMost(left.get(circuit));
    }
    return least;
  }

  void take(List<Integer> circuits, Load load) {
    for (int circuit : circuits) {
      left.set(circuit, left.get(circuit).minus(load));
    }
  }
}
