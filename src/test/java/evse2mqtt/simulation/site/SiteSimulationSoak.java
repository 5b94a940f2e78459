package evse2mqtt.simulation.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The long run. {@code site.seeds} chooses others: a range such as 100-200, or one to be told. */
class SiteSimulationSoak {
  private static final String USUAL = "12-19";

  @Test
  void randomSitesStayWithinTheirLimitsStarveNobodyAndAreWellUsed() {
    String seeds = System.getProperty("site.seeds", USUAL);
    long[] ends = Stream.of(seeds.split("-")).mapToLong(Long::parseLong).toArray();
    Queue<String> breaches = new ConcurrentLinkedQueue<>();

    List<SiteSimulation.Outcome> outcomes =
        LongStream.rangeClosed(ends[0], ends[ends.length - 1])
            .parallel()
            .boxed()
            .flatMap(
                seed -> {
                  try {
                    return Stream.of(SiteSimulation.run(seed, ends.length == 1));
                  } catch (AssertionError breach) {
                    System.out.println(breach.getMessage());
                    breaches.add(breach.getMessage());
                    return Stream.empty();
                  }
                })
            .toList();

    int waited = outcomes.stream().mapToInt(SiteSimulation.Outcome::waited).sum();
    System.out.printf(
        "%d sites, %d EVSEs, %d failures, %d cars that took turns, %d minutes. At rest at least"
            + " %.1f %% on offer.%n",
        outcomes.size(),
        outcomes.stream().mapToInt(SiteSimulation.Outcome::evses).sum(),
        outcomes.stream().mapToInt(SiteSimulation.Outcome::failures).sum(),
        waited,
        outcomes.stream().mapToLong(SiteSimulation.Outcome::millis).sum() / 60_000,
        100 * outcomes.stream().mapToDouble(SiteSimulation.Outcome::utilisation).min().orElse(0));
    assertThat(breaches).isEmpty();
    if (seeds.equals(USUAL)) {
      assertThat(outcomes).anyMatch(outcome -> outcome.evses() == 50);
      assertThat(waited).isPositive();
    }
  }
}
