package evse2mqtt.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The long run. {@code simulation.from} and {@code simulation.stories} choose other seeds. */
class SimulationSoak {
  private static final long FROM = Long.getLong("simulation.from", 0);
  private static final long STORIES = Long.getLong("simulation.stories", 1400);

  @Test
  void tenThousandChargesKeepEveryPromise() {
    Map<Specimen, Tally> tallies =
        Simulation.runAll(LongStream.range(FROM, FROM + STORIES).parallel());

    Tally total = tallies.values().stream().reduce(Tally.NOTHING, Tally::plus);
    tallies.forEach((specimen, tally) -> System.out.println(specimen + " " + tally));
    System.out.println("In all " + total);
    assertThat(total.charges()).isGreaterThanOrEqualTo(10_000);
    assertThat(total.takeovers()).isGreaterThanOrEqualTo(300);
    assertThat(tallies).containsOnlyKeys(Specimen.values());
    assertThat(tallies.values()).allMatch(tally -> tally.charges() >= 400);
  }
}
