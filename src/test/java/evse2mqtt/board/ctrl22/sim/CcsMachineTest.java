package evse2mqtt.board.ctrl22.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evse2mqtt.sim.Outlet.Drive;
import java.util.List;
import org.junit.jupiter.api.Test;

class CcsMachineTest {
  @Test
  void theRecordedRunIsRepeated() {
    var bench = new Workbench(Ctrl22Simulators.current());
    bench.act("plug");
    bench.passUntil(2_000);
    bench.act("button");
    bench.passUntil(21_000);
    bench.send("smaxcur=0");
    bench.passUntil(34_000);
    bench.send("smaxcur=160");
    bench.passUntil(48_000);
    bench.act("full");
    bench.passUntil(49_000);
    bench.act("button");
    List<Workbench.Heard> heard = bench.record(2_000);

    int[] states = {2, 3, 11, 20, 21, 32, 33, 41, 51, 56, 11, 21, 32, 33, 9, 0, 2, 3};
    int[] tenths = {
      0, 6, 20, 21, 27, 33, 133, 210, 216, 316, 340, 341, 347, 447, 481, 490, 490, 496
    };
    var reports = heard.stream().filter(h -> h.line().startsWith("[ccss")).toList();
    assertThat(heard.get(0).line()).startsWith("% AGCCS-Ctrl22C --- enter \"?[CR/LF]\"");
    assertThat(reports).hasSize(states.length);
    for (int i = 0; i < states.length; i++) {
      assertHeard(reports.get(i), "[ccss=" + states[i] + "]", tenths[i]);
    }
    var currents = heard.stream().filter(h -> h.line().startsWith("[cur")).toList();
    assertHeard(currents.get(0), "[cur1=160]", 42);
    assertHeard(currents.get(1), "[cur2=160]", 52);
    assertHeard(currents.get(2), "[cur3=160]", 63);
  }

  private static void assertHeard(Workbench.Heard heard, String line, int tenthsOfASecond) {
    assertThat(heard.line()).isEqualTo(line + "\r\n");
    assertThat(heard.millis()).as(line).isCloseTo(tenthsOfASecond * 100L, within(110L));
  }

  private static void assertTakes(Workbench bench, int state, long millis) {
    assertThat(bench.await(state)).isCloseTo(millis, within(20L));
  }

  @Test
  void aCarIsInvisibleUntilTheButtonIsPressed() {
    var bench = Workbench.idle();
    bench.act("plug");

    assertThat(bench.listen(60_000)).isEmpty();
    assertThat(bench.outlet().drive()).isEqualTo(Drive.FLOATING);
  }

  @Test
  void withoutACarTheBoardFinishesAfterThirtySeconds() {
    var bench = Workbench.idle();
    bench.act("button");

    assertTakes(bench, 9, 30_000);
    assertThat(bench.ask("error?")).isEqualTo("error=0");
  }

  @Test
  void aDenyingBoardLocksAndWaitsUntilBothLimitsAreRaised() {
    var bench = Workbench.booted(Ctrl22Simulators.denying());
    bench.simulator.arrive("");
    bench.ask("smaxcur=160");
    assertThat(bench.states(20_000)).containsExactly(11, 20, 51, 56);
    assertThat(bench.outlet().locked()).isTrue();

    bench.ask("imaxcur=160");
    bench.ask("smaxcur=100");
    assertThat(bench.states(2_000)).containsExactly(11, 21, 32);
    assertThat(bench.outlet().dutyBasisPoints()).isEqualTo(1670);
  }

  @Test
  void aPauseSentEarlyWaitsForTheFirstTenSecondsAndThenForASlowCar() {
    var bench = Workbench.reaching(32, "slow_to_stop");
    bench.send("smaxcur=0");

    assertTakes(bench, 41, 10_000);
    assertThat(bench.outlet().live()).isTrue();
    assertTakes(bench, 51, 10_000);
    assertThat(bench.outlet().live()).isFalse();
  }

  @Test
  void newPhasesRestartTheCharge() {
    var bench = Workbench.charging();
    bench.send("sphases=32");

    assertThat(bench.states(16_000)).containsExactly(41, 51, 10, 11, 21, 32);
    assertThat(bench.outlet().livePhases()).isEqualTo(2);
    assertThat(bench.ask("aphases?")).isEqualTo("aphases=23");
    assertThat(bench.ask("cur1?")).isEqualTo("cur1=0");
    assertThat(bench.ask("cur3?")).isEqualTo("cur3=160");
  }

  @Test
  void theButtonLeavesTheContactorsClosedForThreeSeconds() {
    var bench = Workbench.charging();
    bench.act("button");

    assertThat(bench.states(2_990)).containsExactly(0, 1);
    assertThat(bench.outlet().live()).isTrue();
    assertThat(bench.states(1_000)).containsExactly(2, 3);
    assertThat(bench.outlet().locked()).isFalse();
  }

  @Test
  void aCarThatIgnoresAGoodOfferIsStuck() {
    var bench = Workbench.reaching(21, "manual");

    assertTakes(bench, 51, 10_000);
    assertTakes(bench, 57, 10_000);
    assertThat(bench.states(60_000)).isEmpty();
    assertThat(bench.ask("amaxcur?")).isEqualTo("amaxcur=160");
    assertThat(bench.outlet().drive()).isEqualTo(Drive.FLOATING);
  }

  @Test
  void aCarThatIgnoredASmallOfferGetsAnotherChanceAtTenAmperes() {
    var bench = Workbench.reaching(21, "manual");
    bench.ask("smaxcur=60");
    bench.await(57);

    bench.ask("smaxcur=99");
    assertThat(bench.states(1_000)).isEmpty();
    bench.ask("smaxcur=100");
    assertThat(bench.states(1_000)).containsExactly(11, 21);
  }

  @Test
  void aSetThatTheWiringRefusesDrawsNothingAndWaitsForAnother() {
    var bench = Workbench.idle();
    bench.ask("icntcrs=2");
    bench.ask("sphases=12");
    bench.simulator.arrive("");
    assertThat(bench.states(30_000)).containsExactly(11, 20, 21, 32, 41, 51, 59);
    assertThat(bench.outlet().deliveredWh()).isZero();

    bench.ask("sphases=1");
    bench.await(33);
    assertThat(bench.outlet().livePhases()).isEqualTo(1);
  }

  @Test
  void theFifthWaitWithoutAChargeEndsTheSession() {
    var bench = Workbench.reaching(21, "manual");
    for (int wait = 1; wait < 5; wait++) {
      bench.ask("smaxcur=0");
      bench.await(56);
      bench.send("smaxcur=160");
      bench.await(21);
    }

    assertTakes(bench, 9, 10_000);
  }

  @Test
  void tooSmallAnOfferFailsForThirtySecondsIfTheCarStarts() {
    var bench = Workbench.reaching(21, "ordinary");
    bench.send("smaxcur=59");
    bench.await(90);

    assertThat(bench.ask("error?")).isEqualTo("error=2");
    assertThat(bench.states(29_900)).isEmpty();
    assertThat(bench.outlet().locked()).isFalse();
    assertThat(bench.states(4_000)).containsExactly(0, 1, 3);
  }

  @Test
  void aLockThatWillNotCloseIsForgivenTenSecondsAfterItIsOpen() {
    var bench = Workbench.reaching(20, "ordinary");
    bench.act("glitch", "lock_jam");

    bench.pass(6_500);
    assertThat(bench.ask("error?")).isEqualTo("error=0");
    bench.pass(30);
    assertThat(bench.ask("error?")).isEqualTo("error=1");
    assertTakes(bench, 0, 10_530);
  }

  @Test
  void aLockThatWillNotOpenNeedsARepairAndAReset() {
    var bench = Workbench.charging();
    bench.act("glitch", "lock_jam");
    bench.act("reboot");

    bench.pass(27_500);
    assertThat(bench.ask("error?")).isEqualTo("error=0");
    bench.pass(100);
    bench.act("repair");
    bench.pass(60_000);
    assertThat(bench.ask("error?")).isEqualTo("error=1");

    bench.send("reset!");
    bench.await(3);
    assertThat(bench.outlet().locked()).isFalse();
  }

  @Test
  void theOldFirmwareCountsItsStatesDifferently() {
    var bench = new Workbench(Ctrl22Simulators.manual());
    bench.simulator.arrive("");
    assertThat(bench.states(2_000)).containsExactly(0, 1, 11, 20, 21);
    bench.await(32);
    assertTakes(bench, 33, 30_000);

    bench.ask("smaxcur=0");
    assertThat(bench.states(30_000)).containsExactly(42, 50, 51);
    bench.ask("smaxcur=200");
    assertThat(bench.states(30_000)).as("Only another phase set ends its wait").isEmpty();
    bench.ask("phases=321");
    assertThat(bench.states(5_000)).containsExactly(11, 21, 32);
    // One count is a little over 0.1 A.
    assertThat(bench.ask("cur1?")).isIn("cur1=199", "cur1=200");
    bench.act("unplug");
    assertThat(bench.states(20_000)).as("It misses an unplug in its first 30 s").isEmpty();
    assertThat(bench.outlet().live()).isTrue();
    assertThat(bench.states(10_000)).endsWith(0, 1);
  }
}
