package evse2mqtt.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A few stories for every board. {@link SimulationSoak} has the many. */
class SimulationTest {
  private static final String SEED = "simulation.seed";

  @Test
  void everyBoardKeepsItsPromises() {
    Map<Specimen, Tally> tallies = Simulation.runAll(LongStream.range(0, Simulation.ROUND));

    assertThat(tallies).containsOnlyKeys(Specimen.values());
    assertThat(tallies.values()).allMatch(tally -> tally.charges() >= 3);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 8, 11})
  void aSeedTellsTheSameStoryEveryTime(long seed) {
    assertThat(storyOf(seed))
        .isEqualTo(storyOf(seed))
        .isNotEqualTo(storyOf(seed + Simulation.ROUND));
  }

  @Test
  void aBreachNamesItsSeedAndCheckAndTellsTheStory() {
    var simulation = new Simulation(3);
    World world = simulation.world();
    // Behind the back of the checks, which would excuse a weld that they knew of.
    world.add(
        new Witness() {
          private boolean welded;

          @Override
          public void look() {
            if (!welded && world.reading().live() && world.isUnderControl()) {
              welded = true;
              world.station.board.act("fault", "weld");
              world.timeline.after(1, () -> world.send(Order.Press.EMERGENCY_STOP));
            }
          }
        });

    assertThatThrownBy(simulation::run)
        .hasMessageStartingWith("Seed 3, YETI_V2")
        .hasMessageContainingAll("FaultsCutPower", "-Dsimulation.seed=3", "Arrived", "LIVE");
  }

  @Test
  @EnabledIfSystemProperty(named = SEED, matches = "-?\\d+")
  void replay() {
    System.out.println(storyOf(Long.getLong(SEED)));
  }

  private static String storyOf(long seed) {
    var simulation = new Simulation(seed);
    assertThat(simulation.run().visits()).isPositive();
    return simulation.story();
  }
}
