package evse2mqtt.simulation.site;

import evse2mqtt.simulation.Dice;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** An EVSE as it is really wired, and what the story has done to it. Currents are the supply's. */
final class Spot {
  /** Three phases, and the efficiency that is configured by default. */
  static final double DC_WATTS_PER_AMPERE = 3 * 230 * 0.9;

  final String name;
  final Make make;
  final List<Fuse> path;
  final int host;
  final List<Integer> phases;
  final int ratingA;
  final int priority;
  final int fallbackA;
  Bay bay;

  /** Null while there is none. */
  String car;

  boolean full;
  boolean everSwitched;
  boolean onOnePhase;
  int solarA = Integer.MAX_VALUE;

  Spot(String name, Fuse fuse, int host, Dice dice) {
    this.name = name;
    this.host = host;
    path = fuse.path();
    // The Ctrl22 talks so much that a few of them take most of the time.
    make = dice.percent(40) ? Make.YETI_V2 : dice.oneOf(Make.values());
    int first = dice.between(0, 2);
    boolean single = !make.isDc() && !make.isCtrl22() && make != Make.ADI_KIT && dice.percent(30);
    phases = IntStream.range(0, single ? 1 : 3).mapToObj(own -> (first + own) % 3).toList();
    ratingA =
        make.isDc()
            ? dice.oneOf(20, 40)
            : make.isCtrl22() || make == Make.EVEREST ? 16 : dice.oneOf(10, 16, 16, 32);
    priority = dice.oneOf(0, 0, 0, 0, 1, -1);
    fallbackA = host == 0 ? 0 : dice.oneOf(0, 0, 6);
  }

  /** What the supply carries for that current at the outlet. */
  double onSupply(double amperes) {
    return make.isDc() ? amperes * bay.voltageV() / DC_WATTS_PER_AMPERE : amperes;
  }

  /** Those that have mains on them, or would if the contactor closed. */
  List<Integer> livePhases() {
    int live = bay.board.outlet().livePhases();
    if (make.isDc() || (live == 0 && !everSwitched)) {
      return phases;
    }
    return phases.subList(0, Math.max(1, Math.min(live, phases.size())));
  }

  double minimumA() {
    return make.isDc() ? 0.9 : 6;
  }

  /** What the car would take if the circuit let it, at the outlet. */
  double appetiteA() {
    if (car == null || full || solarA < 6) {
      return 0;
    }
    return Math.min(Math.min(ratingA, solarA), car.equals("simplified") ? 10 : ratingA);
  }

  /** Under {@code evses} of its own bridge. */
  String settings() {
    var keys =
        new ArrayList<>(
            List.of(make.settings, "max_current_a: " + ratingA, "board_messages: none"));
    if (!make.isDc()) {
      keys.add("phases: " + phases.size());
    }
    if (!make.isAdvantics() && make != Make.EVEREST) {
      keys.add("cable_current_a: 32");
    }
    if (make.switchesPhases()) {
      keys.add("phase_change_with_car: both, phase_change_pause_s: 5");
    }
    if (host == 0) {
      keys.add(circuitSettings());
    }
    return "  " + name + ": {" + String.join(", ", keys) + "}\n";
  }

  String remoteSettings() {
    int mostA = make.isDc() ? (int) Math.ceil(ratingA * 500 / DC_WATTS_PER_AMPERE) : ratingA;
    return "  %s: {topic: b%d/%s, max_current_a: %d, fallback_current_a: %d, %s}\n"
        .formatted(name, host, name, mostA, fallbackA, circuitSettings());
  }

  private String circuitSettings() {
    return "supply_phases: "
        + phases.stream().map(phase -> "L" + (phase + 1)).toList()
        + ", priority: "
        + priority;
  }
}
