package evse2mqtt.simulation.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import org.junit.jupiter.api.Test;

/** The long run. {@code site.seeds} chooses others: a range such as 100-200, or one to be told. */
class SiteSimulationSoak {
  private static final String[] SEEDS = System.getProperty("site.seeds", "0-19").split("-");

  @Test
  void randomSitesStayWithinTheirLimitsStarveNobodyAndAreWellUsed() {
    var outcomes = new ArrayList<SiteSimulation.Outcome>();
    var breaches = new ArrayList<String>();
    for (long seed = Long.parseLong(SEEDS[0]);
        seed <= Long.parseLong(SEEDS[SEEDS.length - 1]);
        seed++) {
      try {
        outcomes.add(SiteSimulation.run(seed, SEEDS.length == 1));
      } catch (AssertionError e) {
        breaches.add(e.getMessage());
        System.out.println(e.getMessage());
      }
    }
    System.out.printf(
        "%d sites with %d EVSEs, %d failures and %d cars that took turns, over %d minutes."
            + " Utilisation: %s%n",
        outcomes.size(),
        outcomes.stream().mapToInt(SiteSimulation.Outcome::evses).sum(),
        outcomes.stream().mapToInt(SiteSimulation.Outcome::failures).sum(),
        outcomes.stream().mapToInt(SiteSimulation.Outcome::waited).sum(),
        outcomes.stream().mapToLong(SiteSimulation.Outcome::millis).sum() / 60_000,
        outcomes.stream().mapToDouble(SiteSimulation.Outcome::utilisation).summaryStatistics());
    assertThat(breaches).isEmpty();
  }
}
