package evse2mqtt.simulation.site;

import evse2mqtt.mqtt.Json;
import evse2mqtt.simulation.Dice;
import evse2mqtt.simulation.Story;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;

/**
 * One seed's story: a random site goes through a storm of failures, and is then left in peace until
 * every car has had its turn.
 */
final class SiteSimulation {
  private static final int SECOND = 1000;
  private static final int STORM = 150 * SECOND;

  /** The longest that a failure follows on its occasion, or a message is late. */
  private static final int AFTERMATH = 20 * SECOND;

  private static final int SETTLING = 60 * SECOND;

  /** Longer than a fallback takes to give way. */
  private static final int STEADY_AFTER = 90 * SECOND;

  private static final double LEAST_UTILISATION = 0.95;

  /**
   * @param utilisation the lowest at rest
   * @param waited how many cars got their turn only after the site had come to rest
   */
  record Outcome(int evses, int failures, int waited, double utilisation, long millis) {}

  private final Layout layout;
  private final World world;
  private final Story story;
  private final Dice dice;
  private final Mishaps mishaps;
  private final Map<Spot, Double> offers = new HashMap<>();
  private long changedAt;

  private SiteSimulation(long seed) {
    dice = new Dice(seed);
    layout = Layout.random(evsesOf(seed), dice.another());
    world = new World(layout.files(), dice.another());
    story = new Story(world.timeline);
    mishaps = new Mishaps(world, layout, story, dice.another());
    layout.spots().forEach(spot -> spot.bay = world.bay(spot.name));
  }

  /** Most sites are small, where one ampere too many is soonest seen. */
  private static int evsesOf(long seed) {
    return seed % 20 == 19
        ? 50
        : seed % 10 == 4 ? 8 + (int) (seed / 10 % 20) : 2 + (int) (seed % 5);
  }

  /**
   * @param tell prints the story even if all goes well
   */
  static Outcome run(long seed, boolean tell) {
    var simulation = new SiteSimulation(seed);
    try {
      return simulation.play();
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(
          "Seed %d at %.2f s: %s. Replay it with: mvn test -Dtest=SiteSimulationSoak -Dsite.seeds=%1$d"
              .formatted(seed, simulation.world.now() / 1000.0, e.getMessage()),
          e);
    } finally {
      if (tell) {
        System.out.println(String.join("\n", simulation.layout.files()) + simulation.story);
      }
    }
  }

  private Outcome play() {
    var limit = new NeverOverTheLimit(layout);
    world.network.watch(
        (topic, payload) -> {
          if (topic.matches("b0/circuit/\\w+/state")) {
            story.note(() -> "    " + topic + " " + Json.object(payload.get()).get("evses"));
          }
        });
    world.hosts.forEach(Host::start);
    mishaps.runMeters();
    // A remote EVSE is not limited before it has first heard of the circuit.
    world.run(10 * SECOND);
    world.afterEachTick(limit::look);
    world.every(SECOND / 2, this::noteOffers);
    layout.spots().stream()
        .filter(spot -> dice.percent(70))
        .forEach(
            spot -> world.timeline.after(dice.upTo(30 * SECOND), () -> mishaps.comeOrGo(spot)));
    for (int i = 0; i < 30 + 2 * layout.spots().size(); i++) {
      world.timeline.after(dice.between(0, STORM), mishaps::oneMore);
    }
    world.run(STORM + AFTERMATH);
    world.run(mishaps.troubledUntil() + AFTERMATH - world.now());
    mishaps.repeatCommands();
    world.every(10 * SECOND, mishaps::sendFinishedCarsAway);
    world.run(SETTLING);
    limit.calmDown();
    return rest();
  }

  private void noteOffers() {
    for (Spot spot : layout.spots()) {
      double offeredA = spot.bay.offeredA();
      if (Math.abs(offers.getOrDefault(spot, 0.0) - offeredA) > (spot.make.isDc() ? 1 : 0)) {
        offers.put(spot, offeredA);
        changedAt = world.now();
        String reason = spot.bay.says("reason");
        story.note(() -> "  %s offers %.2f A (%s)".formatted(spot.name, offeredA, reason));
      }
    }
  }

  /**
   * Until every car has charged and the site is well used. At worst each waits for an open turn.
   */
  private Outcome rest() {
    var waiting = new ArrayList<>(layout.spots());
    waiting.removeIf(SiteSimulation::isServed);
    int waited = waiting.size();
    long since = world.now();
    double utilisation = 0;
    for (int wellUsedS = 0; !waiting.isEmpty() || wellUsedS < 20; ) {
      world.run(SECOND);
      waiting.removeIf(SiteSimulation::isServed);
      noteOffers();
      utilisation = Utilisation.of(layout);
      wellUsedS = utilisation >= LEAST_UTILISATION ? wellUsedS + 1 : 0;
      boolean overdue = world.now() - since > (4L * waited + 5) * Layout.TURN;
      if (overdue && !waiting.isEmpty()) {
        throw new AssertionError(
            "Starved: "
                + waiting.stream()
                    .map(
                        spot ->
                            spot.name
                                + ", at "
                                + spot.bay.says("step")
                                + " for "
                                + spot.bay.says("reason"))
                    .toList());
      }
      if (wellUsedS == 0 && (overdue || world.now() - Math.max(since, changedAt) > STEADY_AFTER)) {
        throw new AssertionError("Poorly used: %.1f %%".formatted(100 * utilisation));
      }
    }
    return new Outcome(layout.spots().size(), mishaps.failures(), waited, utilisation, world.now());
  }

  private static boolean isServed(Spot spot) {
    return spot.appetiteA() == 0 || spot.bay.drawnA() > 0;
  }
}
