package evse2mqtt.board.adi.sim;

import static evse2mqtt.board.adi.sim.KitBench.charging;
import static evse2mqtt.board.adi.sim.KitBench.hostless;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evse2mqtt.board.framing.Frames;
import evse2mqtt.sim.Outlet.Drive;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class SimulatedKitTest {
  @Test
  void itIntroducesItselfAfterTwoSecondsAndThenOnlyKeepsAlive() {
    var kit = new KitBench(KitSimulators.usual(3));

    assertThat(kit.listen(1_999)).isEmpty();
    assertThat(kit.listen(1)).containsExactly("reset", "CP_A", "PP_32A", "alive");
    assertThat(kit.listen(2_999)).isEmpty();
    assertThat(kit.listen(3_001)).containsExactly("alive", "alive");
  }

  @Test
  void withoutAHostItChargesAnyCarAtFullCurrent() {
    var kit = hostless();

    kit.act("plug", "");
    assertThat(kit.news(1_000)).containsExactly("CP_B", "CP_C", "closed");
    assertThat(kit.outlet().dutyBasisPoints()).isEqualTo(5333);
    assertThat(kit.outlet().livePhases()).isEqualTo(3);

    kit.act("unplug", "");
    assertThat(kit.news(10)).containsExactly("CP_A", "open");
    assertThat(kit.outlet().drive()).isEqualTo(Drive.PLUS_12_V);
  }

  @Test
  void commandsSentWhileItBootsAreLost() {
    var kit = new KitBench(KitSimulators.usual(3));
    kit.act("plug", "");

    kit.allow(false);
    kit.pass(3_000);

    assertThat(kit.outlet().live()).isTrue();
  }

  @Test
  void damagedAndUnknownFramesLeaveItHostless() {
    var kit = hostless();

    kit.simulator.receive(HexFormat.of().parseHex("09b806d52912930dbd00"));
    kit.simulator.receive(Frames.wrap(HexFormat.of().parseHex("b00601")));
    kit.act("plug", "");

    assertThat(kit.news(1_000)).contains("closed");
  }

  @Test
  void afterAKeepAliveItWaitsForDutyAndPermission() {
    var kit = hostless();
    kit.keepAlive();

    kit.act("plug", "");
    assertThat(kit.news(5_000)).containsExactly("CP_B");
    kit.duty(2500);
    assertThat(kit.news(5_000)).containsExactly("CP_C");
    kit.allow(true);
    assertThat(kit.news(0)).containsExactly("closed");
  }

  @Test
  void aHostlessChargeGoesOnUntilTheHostForbidsIt() {
    var kit = hostless();
    kit.act("plug", "");
    kit.listen(1_000);

    kit.keepAlive();
    assertThat(kit.news(60_000)).isEmpty();

    kit.allow(false);
    assertThat(kit.news(0)).containsExactly("open");
  }

  @Test
  void dutiesAboveThirtyTwoAmperesLeaveTheOldOneInForce() {
    var kit = charging();

    kit.duty(5334);
    kit.duty(10_000);
    assertThat(kit.outlet().dutyBasisPoints()).isEqualTo(2500);

    kit.duty(10_001);
    assertThat(kit.outlet().drive()).isEqualTo(Drive.PLUS_12_V);
  }

  @Test
  void dutyZeroIsStateFAndLeavingItShowsThePilotAgain() {
    var kit = charging();

    kit.duty(0);
    assertThat(kit.news(1_000)).containsExactly("CP_F", "open");

    kit.duty(10_001);
    assertThat(kit.news(0)).containsExactly("CP_B");
  }

  @Test
  void aCarThatStaysInCLosesPowerSixSecondsAfterThePwm() {
    var kit = charging();
    kit.act("pilot", "C");

    kit.duty(10_001);

    assertThat(kit.news(5_970)).isEmpty();
    assertThat(kit.news(10)).containsExactly("open");
  }

  @Test
  void theNextCarInheritsDutyAndPermission() {
    var kit = charging();
    kit.act("unplug", "");
    kit.listen(1_000);

    kit.act("plug", "");

    assertThat(kit.news(1_000)).containsExactly("CP_B", "CP_C", "closed");
  }

  @Test
  void aSoftResetCutsTheChargeAndStartsAHostlessOne() {
    var kit = charging();

    kit.reset(false);
    assertThat(kit.outlet().live()).isFalse();

    assertThat(kit.news(3_000)).containsExactly("reset", "CP_B", "PP_32A", "CP_C", "closed");
    assertThat(kit.outlet().dutyBasisPoints()).isEqualTo(5333);
  }

  @Test
  void theMeterFallsSilentWithoutAZeroReading() {
    var kit = charging();
    assertThat(kit.listen(10_000)).filteredOn("meter"::equals).hasSize(10);

    kit.allow(false);

    assertThat(kit.listen(10_000)).doesNotContain("meter");
    assertThat(kit.lastMeter().getWattL2()).isEqualTo(3_450);
  }

  @Test
  void energyAddsUpOverChargesUntilAReboot() {
    var kit = charging();
    kit.pass(5 * 3_600_000);
    kit.allow(false);
    kit.allow(true);
    kit.pass(5 * 3_600_000);
    assertThat(kit.lastMeter().getTotalWattHr()).isCloseTo(103_500, within(10f));

    kit.act("reboot", "");
    kit.pass(4_000);
    assertThat(kit.lastMeter().getTotalWattHr()).isLessThan(10);
  }

  @Test
  void aLeakStopsTheChargeUntilTheCarLeaves() {
    var kit = charging();

    kit.act("fault", "rcd");
    assertThat(kit.news(1_000)).containsExactly("errors: rcd", "open", "CP_B");

    kit.act("repair", "");
    kit.duty(2500);
    assertThat(kit.news(10_000)).isEmpty();
    assertThat(kit.outlet().drive()).isEqualTo(Drive.PLUS_12_V);

    kit.act("unplug", "");
    assertThat(kit.news(10)).containsExactly("CP_A", "errors:");
  }

  @Test
  void aBridgedDiodeShowsOnlyUnderPwm() {
    var kit = hostless();
    kit.allow(true);
    kit.act("plug", "");
    kit.act("fault", "diode");
    assertThat(kit.news(1_000)).containsExactly("CP_B");

    kit.duty(2500);

    assertThat(kit.news(1_000)).containsExactly("errors: diode");
  }

  @Test
  void overCurrentIsJudgedByTheRatingAndNotByTheDuty() {
    var kit = charging();
    kit.act("draw", "35");
    assertThat(kit.news(60_000)).isEmpty();

    kit.act("draw", "10,36,10");

    assertThat(kit.news(990)).isEmpty();
    assertThat(kit.news(10)).containsExactly("errors: current", "open");
  }

  @Test
  void aShortedPilotOpensTheRelayWithoutAFlag() {
    var kit = charging();

    kit.act("fault", "short");

    assertThat(kit.news(1_000)).containsExactly("CP_E", "open");
  }

  @Test
  void stateDOpensTheRelayUnexplained() {
    var kit = charging();

    kit.act("fault", "ventilation");

    assertThat(kit.news(1_000)).containsExactly("open");
  }

  @Test
  void weldedContactsAreReportedOpen() {
    var kit = charging();
    kit.act("fault", "weld");

    kit.allow(false);

    assertThat(kit.news(1_000)).containsExactly("open");
    assertThat(kit.outlet().live()).isTrue();
  }

  @Test
  void aChangeDuringSilenceIsNeverReported() {
    var kit = charging();
    kit.act("fault", "silence");
    kit.allow(false);
    assertThat(kit.listen(10_000)).isEmpty();

    kit.act("repair", "");

    assertThat(kit.listen(10_000)).containsOnly("alive");
    assertThat(kit.outlet().live()).isFalse();
  }

  @Test
  void noiseIsOneDamagedFrame() {
    var kit = hostless();

    kit.act("fault", "noise");

    assertThat(kit.news(10_000)).containsExactly("damaged");
  }
}
