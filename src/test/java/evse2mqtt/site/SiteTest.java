package evse2mqtt.site;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.SiteConfig;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of time, with EVSEs that are puppets. The simulation has them with real ones. */
class SiteTest {
  private final Puppet a = new Puppet();
  private final Puppet b = new Puppet();
  private final Puppet c = new Puppet();
  private final List<Puppet> all = List.of(a, b, c);
  private Site site;
  private Moment now = new Moment(0, Instant.EPOCH);
  private Runnable meter = () -> {};

  /** Each is wired one phase further round. Only the first can have a priority. */
  private void start(
      double limitA, int priority, boolean detectsPhases, SiteConfig.Meter itsMeter) {
    var house =
        new SiteConfig.Circuit(
            "house", null, Amperes.of(limitA), Amperes.of(6), ofMinutes(15), itsMeter);
    List<SiteConfig.Member> members =
        Stream.of(0, 1, 2)
            .map(
                i ->
                    new SiteConfig.Member(
                        "" + i,
                        house,
                        List.of(i, (i + 1) % 3, (i + 2) % 3),
                        detectsPhases,
                        i == 0 ? priority : 0,
                        Amperes.of(16),
                        Amperes.ZERO,
                        0,
                        null))
            .toList();
    site =
        new Site(
            new SiteConfig(List.of(house), members),
            member -> all.get(Integer.parseInt(member.name())),
            name -> List.of());
  }

  private void charging(double limitA, Puppet... cars) {
    start(limitA, 0, false, null);
    arrive(cars);
  }

  private void arrive(Puppet... cars) {
    run(ofSeconds(5));
    Stream.of(cars).forEach(car -> car.session = "1");
    run(ofSeconds(20));
  }

  private void run(Duration time) {
    for (Moment end = now.plus(time); end.isAfter(now); ) {
      now = now.plus(ofMillis(500));
      meter.run();
      site.step(now);
    }
  }

  private Duration until(BooleanSupplier condition) {
    Moment since = now;
    while (!condition.getAsBoolean()) {
      assertThat(now.since(since)).isLessThan(ofMinutes(120));
      run(ofMillis(500));
    }
    return now.since(since);
  }

  private List<Double> offers() {
    return all.stream().map(evse -> evse.offeredA).toList();
  }

  @Test
  void aNewCarWaitsUntilTheOtherIsShownToHaveComeDown() {
    charging(16, a);
    a.deaf = true;
    b.session = "1";
    run(ofSeconds(40));
    assertThat(a.grant.share()).isEqualTo(Amperes.of(8));
    assertThat(offers()).containsExactly(16.0, 0.0, 0.0);

    a.deaf = false;
    assertThat(until(() -> b.offeredA == 8)).isBetween(ofSeconds(6), ofSeconds(9));
  }

  @Test
  void aBridgeThatDiesJustAfterItsReportFreesNothing() {
    charging(16, a);
    b.session = "1";
    until(() -> a.offeredA == 8);
    a.dead = true;
    run(ofMinutes(10));

    assertThat(b.offeredA).isZero();
    assertThat(site.circuit("house").state(now).evses().get(0).standing())
        .isEqualTo(CircuitState.Standing.UNREACHABLE);
  }

  @Test
  void aDeadBridgeIsNotRaisedWhenAnotherCarLeaves() {
    charging(20, a, b);
    run(ofSeconds(4));
    a.dead = true;
    b.session = null;
    run(ofMinutes(1));
    c.session = "1";
    run(ofSeconds(5));

    assertThat(c.offeredA).isEqualTo(10);
  }

  @Test
  void aContactorThatStaysClosedIsSharedAround() {
    charging(32, a, b);
    a.welded = true;
    a.session = null;
    c.session = "1";
    run(ofMinutes(2));

    assertThat(offers()).containsExactly(0.0, 8.0, 8.0);
  }

  @Test
  void aRetainedStateProvesNothingAndIsNotActedOn() {
    a.session = "1";
    a.grant = new Grant(Amperes.of(7), false, Amperes.ZERO);
    a.replayed = true;
    charging(25, b);
    assertThat(offers()).containsExactly(7.0, 9.0, 0.0);

    a.replayed = false;
    run(ofSeconds(20));
    assertThat(offers()).containsExactly(12.5, 12.5, 0.0);
    assertThat(a.switchings).hasSize(1);
  }

  @Test
  void carsTakeWholeTurnsAndEqualOnes() {
    charging(13, a, b, c);
    var served = new int[3];
    for (int minute = 0; minute < 90; minute++) {
      run(ofMinutes(1));
      IntStream.range(0, 3).forEach(i -> served[i] += all.get(i).offeredA > 0 ? 1 : 0);
    }

    assertThat(Arrays.stream(served)).allMatch(minutes -> minutes >= 58 && minutes <= 61);
    for (Puppet evse : all) {
      for (int i = 1; i < evse.switchings.size(); i++) {
        assertThat(evse.switchings.get(i) - evse.switchings.get(i - 1)).isGreaterThan(14 * 60);
      }
    }
  }

  @Test
  void aPriorityTakesThreeTurnsInFour() {
    start(10, 1, false, null);
    arrive(b);
    a.session = "1";

    assertThat(until(() -> a.offeredA == 10)).isLessThan(ofSeconds(15));
    assertThat(until(() -> b.offeredA == 10)).isBetween(ofMinutes(44), ofMinutes(46));
    assertThat(until(() -> a.offeredA == 10)).isBetween(ofMinutes(14), ofMinutes(16));
  }

  @Test
  void unusedCurrentIsHandedOnAndComesBack() {
    a.appetiteA = 7;
    charging(24, a, b);
    run(ofSeconds(30));
    assertThat(offers()).containsExactly(8.5, 15.5, 0.0);

    a.appetiteA = 32;
    assertThat(until(() -> a.offeredA == 12)).isLessThan(ofSeconds(10));
  }

  @Test
  void aFullCarGivesWayAndIsAskedAgain() {
    a.appetiteA = 0;
    charging(10, a, b);

    assertThat(until(() -> b.offeredA == 10)).isBetween(ofSeconds(70), ofSeconds(90));
    a.appetiteA = 32;
    assertThat(until(() -> a.drawnA() == 10)).isLessThan(ofMinutes(15));
  }

  @ParameterizedTest
  @CsvSource({"false, 6", "true, 16"})
  void singlePhaseCarsAtThreePhaseOutletsCountOnOnlyOneIfThatIsConfigured(
      boolean detects, double eachA) {
    all.forEach(evse -> evse.carPhases = 1);
    start(18, 0, detects, null);
    arrive(a, b, c);
    run(ofMinutes(1));
    assertThat(offers()).containsOnly(eachA);

    a.carPhases = 3;
    run(ofSeconds(1));
    assertThat(offers()).containsOnly(detects ? 9.0 : 6.0);
  }

  private void meterWithALag(DoubleSupplier otherA) {
    var seen = new ArrayDeque<>(Collections.nCopies(4, 0.0));
    meter =
        () -> {
          seen.add(a.drawnA() + b.drawnA());
          double total = seen.remove() + otherA.getAsDouble();
          Stream.of(0, 1, 2)
              .forEach(
                  phase ->
                      site.circuit("house")
                          .read(phase, Double.isNaN(total) ? null : Amperes.of(total), now));
        };
  }

  @Test
  void theMeterLowersAtOnceRaisesSlowlyAndFallsBack() {
    var other = new double[] {5};
    start(20, 0, false, new SiteConfig.Meter(List.of(), ofSeconds(15), Amperes.of(8)));
    meterWithALag(() -> other[0]);
    arrive(a);
    for (int second = 0; second < 90; second++) {
      run(ofSeconds(1));
      assertThat(a.offeredA).as("its own current does not move it").isEqualTo(15);
    }

    other[0] = 13;
    assertThat(until(() -> a.offeredA == 7)).isLessThanOrEqualTo(ofSeconds(1));
    other[0] = -30;
    assertThat(until(() -> a.offeredA == 16)).isBetween(ofSeconds(19), ofSeconds(22));

    other[0] = Double.NaN;
    assertThat(until(() -> a.offeredA == 8)).isLessThanOrEqualTo(ofSeconds(1));
    other[0] = 0;
    assertThat(until(() -> a.offeredA == 16)).isBetween(ofSeconds(20), ofSeconds(22));
    meter = () -> {};
    assertThat(until(() -> a.offeredA == 8)).isBetween(ofSeconds(15), ofSeconds(16));
  }
}
