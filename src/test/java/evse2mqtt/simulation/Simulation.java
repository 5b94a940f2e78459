package evse2mqtt.simulation;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** The story of one seed, with every check watching. */
final class Simulation {
  /** Whose turn it is, by the seed. Those that take more computing come round less often. */
  private static final List<Specimen> ROTA =
      Arrays.stream(Specimen.values())
          .flatMap(specimen -> Collections.nCopies(turns(specimen), specimen).stream())
          .toList();

  /** So many seeds in a row meet every board. */
  static final int ROUND = ROTA.size();

  /** Without a public constructor, so that a parallel stream does not rethrow it wordless. */
  private static final class Failure extends AssertionError {
    private static final long serialVersionUID = 1;

    Failure(String message, Throwable cause) {
      super(message, cause);
    }
  }

  private final long seed;
  private final World world;
  private final Tally.Counter counter;
  private final RestartsKeepCharging restarts;
  private final Storyteller storyteller;

  Simulation(long seed) {
    this.seed = seed;
    var dice = new Dice(seed);
    world = new World(Setup.random(specimenOf(seed), dice), dice.another());
    var vacancy = new Vacancy(world);
    var mandate = new Mandate(world, vacancy);
    var entitlement = new Entitlement(world, mandate, vacancy);
    counter = new Tally.Counter(world);
    restarts = new RestartsKeepCharging(world, mandate, entitlement);
    storyteller = new Storyteller(world, dice, mandate, entitlement, vacancy);
    List.of(
            vacancy,
            mandate,
            entitlement,
            counter,
            new NoPowerWithoutAuthorisation(world, mandate),
            new NoOfferAboveTheLimit(world, mandate),
            new NoUnlockUnderLoad(world),
            new FaultsCutPower(world, mandate),
            new SilenceCutsPower(world),
            new EnergyNeverFalls(world),
            new SessionsEndOnce(world, vacancy),
            new CommandsAreAnsweredOnce(world),
            new AllowedChargesStart(world, entitlement),
            restarts)
        .forEach(world::add);
  }

  private static int turns(Specimen specimen) {
    return switch (specimen.family) {
      case YETI -> 3;
      case ADI_KIT, CTRL22, MCS, DC, AC_PISTOL -> 1;
    };
  }

  static Specimen specimenOf(long seed) {
    return ROTA.get(Math.floorMod(seed, ROUND));
  }

  static Map<Specimen, Tally> runAll(LongStream seeds) {
    return seeds
        .boxed()
        .collect(
            Collectors.toMap(
                Simulation::specimenOf,
                seed -> new Simulation(seed).run(),
                Tally::plus,
                TreeMap::new));
  }

  /** Throws, with the seed and the story so far, if a promise is broken or the bridge fails. */
  Tally run() {
    try {
      storyteller.begin();
      world.run();
      return counter.total(restarts.takeovers());
    } catch (RuntimeException e) {
      String verdict = e instanceof Check.Breach ? e.getMessage() : "Crash: " + e;
      throw new Failure(
          """
          Seed %d, %s, at %d ms. %s
          Replay: mvn test -Dtest=SimulationTest#replay -Dsimulation.seed=%1$d
          %s
          %s\
          """
              .formatted(seed, specimenOf(seed), world.now(), verdict, world.setup.yaml(), story()),
          e);
    }
  }

  String story() {
    return world.story.toString();
  }

  World world() {
    return world;
  }
}
