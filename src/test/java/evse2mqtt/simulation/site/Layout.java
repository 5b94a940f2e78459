package evse2mqtt.simulation.site;

import evse2mqtt.simulation.Dice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A random site: its truth for the checks, and its configuration files for the bridges.
 *
 * @param hasOtherLimits meters and a grid operator. Without them it runs right at its ratings,
 *     where a mistake shows at once
 */
record Layout(List<Fuse> fuses, List<Spot> spots, int hosts, boolean hasOtherLimits) {
  static final int TURN = 120_000;

  static Layout random(int evses, Dice dice) {
    var fuses = new ArrayList<>(List.of(new Fuse("c0", null)));
    for (int more = dice.between(0, Math.min(6, evses / 2)); more > 0; more--) {
      fuses.add(new Fuse("c" + fuses.size(), dice.oneOf(fuses)));
    }
    int hosts = Math.min(evses, dice.oneOf(1, 2, 2, 3));
    List<Spot> spots =
        IntStream.range(0, evses)
            .mapToObj(
                i ->
                    new Spot(
                        "e" + i,
                        dice.oneOf(fuses),
                        i < hosts ? i : dice.between(0, hosts - 1),
                        dice))
            .toList();
    var layout = new Layout(fuses, spots, hosts, dice.percent(45));
    fuses.forEach(fuse -> layout.rate(fuse, dice));
    return layout;
  }

  /** From too little for every car's minimum, to nearly enough for all that they could take. */
  private void rate(Fuse fuse, Dice dice) {
    List<Spot> fed = fedBy(fuse);
    // Many cars take too long to have their turns.
    List<Integer> perEvse = spots.size() > 30 ? List.of(6, 8, 12) : List.of(3, 4, 6, 8, 12);
    int leastA = Math.max(10, fed.stream().mapToInt(spot -> spot.fallbackA).sum());
    fuse.ratingA = Math.max(leastA, fed.size() * dice.oneOf(perEvse));
    if (hasOtherLimits && dice.percent(fuse.parent == null ? 70 : 20)) {
      fuse.blindA = dice.between(leastA, fuse.ratingA);
      fuse.ratingA += dice.between(5, 20);
    }
  }

  List<Spot> fedBy(Fuse fuse) {
    return spots.stream().filter(spot -> spot.path.contains(fuse)).toList();
  }

  List<String> files() {
    return IntStream.range(0, hosts)
        .mapToObj(
            host ->
                "mqtt: {base_topic: b"
                    + host
                    + "}\nevses:\n"
                    + lines(spot -> spot.host == host, Spot::settings)
                    + (host == 0 ? circuits() : ""))
        .toList();
  }

  private String lines(Predicate<Spot> which, Function<Spot, String> line) {
    return spots.stream().filter(which).map(line).collect(Collectors.joining());
  }

  private String circuits() {
    var yaml =
        new StringBuilder(
            "remote_evses:\n" + lines(spot -> spot.host > 0, Spot::remoteSettings) + "circuits:\n");
    for (Fuse fuse : fuses) {
      yaml.append(
          "  %s: {max_current_a: %d, %s, evses: %s%s}\n"
              .formatted(
                  fuse.name,
                  fuse.ratingA,
                  fuse.parent == null ? "turn_s: " + TURN / 1000 : "parent: " + fuse.parent.name,
                  spots.stream()
                      .filter(spot -> spot.path.get(0) == fuse)
                      .map(spot -> spot.name)
                      .toList(),
                  fuse.blindA == null
                      ? ""
                      : ", meter: {topic: meter/%s, fallback_current_a: %d}"
                          .formatted(fuse.name, fuse.blindA)));
    }
    return yaml.toString();
  }
}
