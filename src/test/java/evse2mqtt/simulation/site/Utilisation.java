package evse2mqtt.simulation.site;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What is on offer, as a part of what could be used: of itself and all that could be added for
 * hungry cars without passing a limit. An offer counts only as far as its car has use for it.
 */
final class Utilisation {
  /** What the page says that a car keeps beyond what it takes. */
  private static final double MARGIN_A = 1.5;

  private final Map<Fuse, double[]> free = new HashMap<>();

  private Utilisation(Layout layout) {
    layout
        .fuses()
        .forEach(fuse -> free.put(fuse, IntStream.range(0, 3).mapToDouble(fuse::roomA).toArray()));
  }

  static double of(Layout layout) {
    return new Utilisation(layout).measure(layout.spots());
  }

  private double measure(List<Spot> spots) {
    double offered = 0;
    double missed = 0;
    for (Spot spot : spots) {
      offered += useful(spot) * phases(spot).size();
      spot.phases.forEach(phase -> take(spot, phase, taken(spot, phase)));
    }
    for (Spot spot : spots) {
      missed += addable(spot) * phases(spot).size();
    }
    return missed == 0 ? 1 : offered / (offered + missed);
  }

  private static List<Integer> phases(Spot spot) {
    return spot.onOnePhase ? spot.phases.subList(0, 1) : spot.phases;
  }

  private static double useful(Spot spot) {
    double mostA = spot.make.isDc() ? spot.appetiteA() : Math.max(6, spot.appetiteA() + MARGIN_A);
    return spot.onSupply(Math.min(spot.bay.offeredA(), mostA));
  }

  /** Nobody else can use a fallback. */
  private static double taken(Spot spot, int phase) {
    return Math.max(spot.fallbackA, phases(spot).contains(phase) ? useful(spot) : 0);
  }

  private double addable(Spot spot) {
    double reachA =
        spot.make.isDc() && spot.bay.offeredA() == 0 && spot.appetiteA() > 0
            ? spot.minimumA()
            : spot.onSupply(spot.appetiteA());
    for (int phase : phases(spot)) {
      for (Fuse fuse : spot.path) {
        reachA = Math.min(reachA, free.get(fuse)[phase] + taken(spot, phase));
      }
    }
    if (reachA < spot.minimumA() || reachA <= useful(spot)) {
      return 0;
    }
    for (int phase : phases(spot)) {
      take(spot, phase, Math.max(0, reachA - taken(spot, phase)));
    }
    return reachA - useful(spot);
  }

  private void take(Spot spot, int phase, double amperes) {
    spot.path.forEach(fuse -> free.get(fuse)[phase] -= amperes);
  }
}
