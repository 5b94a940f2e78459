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
    // Behind the back of the bridge, and of the checks.
    simulation
        .world()
        .add(
            new Witness() {
              @Override
              public void look() {
                if (simulation.world().reading().live()) {
                  simulation.world().station.board.act("fault", "weld");
                }
              }
            });

    assertThatThrownBy(simulation::run)
        .hasMessageStartingWith("Seed 3, YETI_V2")
        .hasMessageContainingAll(
            "NoPowerWithoutAuthorisation", "-Dsimulation.seed=3", "Arrived", "LIVE");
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
