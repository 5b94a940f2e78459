package evse2mqtt.simulation.site;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Two small sites. {@link SiteSimulationSoak} has the many, and the large. */
class SiteSimulationTest {
  @Test
  void smallSitesKeepEveryPromiseAndASeedAlwaysTellsTheSameStory() {
    SiteSimulation.Outcome outcome = SiteSimulation.run(10, false);

    assertThat(outcome.failures()).isPositive();
    assertThat(SiteSimulation.run(10, false)).isEqualTo(outcome);
    assertThat(SiteSimulation.run(5, false)).isNotEqualTo(outcome);
  }
}
