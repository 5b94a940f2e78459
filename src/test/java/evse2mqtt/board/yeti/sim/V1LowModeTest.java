package evse2mqtt.board.yeti.sim;

import static evse2mqtt.board.yeti.sim.Bench.TEN_MINUTES;
import static evse2mqtt.board.yeti.sim.V1Bench.EMPTY;
import static evse2mqtt.board.yeti.sim.V1Bench.command;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.board.yeti.wire.V1.ControlMode;
import evse2mqtt.board.yeti.wire.V1.EnableRcd;
import evse2mqtt.board.yeti.wire.V1.EnableSimulation;
import evse2mqtt.board.yeti.wire.V1.FromBoard;
import evse2mqtt.board.yeti.wire.V1.LowLevelState;
import evse2mqtt.board.yeti.wire.V1.PhaseChoice;
import evse2mqtt.board.yeti.wire.V1.Replug;
import evse2mqtt.board.yeti.wire.V1.SetCountryCode;
import evse2mqtt.board.yeti.wire.V1.SetHasVentilation;
import evse2mqtt.board.yeti.wire.V1.SimulationData;
import evse2mqtt.sim.Outlet.Drive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class V1LowModeTest {
  private static final String START = "CAR_REQUESTED_POWER";
  private static final String STOP = "CAR_REQUESTED_STOP_POWER";

  private final V1Bench board = V1Bench.booted(ControlMode.MODE_LOW);

  @Test
  void aChargeMessageByMessageWithTheLockFollowingTheRelay() {
    board.act("plug");
    assertThat(board.news(200)).containsExactly("CAR_PLUGGED_IN");
    board.offer();
    assertThat(board.outlet().locked()).isFalse();
    assertThat(board.news(1_000)).containsExactly(START, "POWER_ON");
    assertThat(board.outlet().drawnAmperes()).isEqualTo(15);
    assertThat(board.outlet().locked()).isTrue();

    board.pwm(0, 0);
    assertThat(board.news(1_000)).containsExactly(STOP, "POWER_OFF");
    assertThat(board.outlet().locked()).isFalse();
    board.act("unplug");
    assertThat(board.news(1_000)).containsExactly(STOP, "CAR_UNPLUGGED");
  }

  @Test
  void aSimplifiedCarAsksAfterPowerOnAndIsCutOffAfterSixSeconds() {
    board.act("plug", "simplified");
    assertThat(board.news(200)).containsExactly("CAR_PLUGGED_IN");
    board.offer();
    assertThat(board.news(1_000)).containsExactly("POWER_ON", START);
    board.pwm(0, 0);
    assertThat(board.news(6_000)).isEmpty();
    assertThat(board.news(200)).containsExactly("POWER_OFF");
  }

  @Test
  void aSilentHostChangesNothingForThisCarAndLeavesTheNextWithoutPower() {
    board.charge("ordinary");
    assertThat(board.news(TEN_MINUTES)).isEmpty();
    board.act("full");
    assertThat(board.news(TEN_MINUTES)).containsExactly(STOP, "POWER_OFF");
    board.act("hungry");
    assertThat(board.news(TEN_MINUTES)).containsExactly(START, "POWER_ON");

    board.act("unplug");
    assertThat(board.news(1_000)).containsExactly(STOP, "POWER_OFF", "CAR_UNPLUGGED");
    board.act("plug");
    assertThat(board.news(TEN_MINUTES)).containsExactly("CAR_PLUGGED_IN");
    assertThat(board.outlet().drive()).isEqualTo(Drive.PLUS_12_V);
  }

  @Test
  void anUnplugClearsThePermission() {
    board.charge("ordinary");
    board.act("unplug");
    board.listen(1_000);
    board.act("plug");
    board.pass(200);
    board.pwm(1, 0.25f);
    assertThat(board.news(5_000)).containsExactly("CAR_PLUGGED_IN", START);
  }

  @Test
  void withdrawnPermissionLeavesTheRelayClosedButFOpensItAndHidesAnUnplug() {
    board.charge("ordinary");
    board.allow(false);
    assertThat(board.news(TEN_MINUTES)).isEmpty();
    board.pwm(2, 0);
    board.pass(50);
    assertThat(board.outlet().live()).isFalse();
    assertThat(board.news(100)).containsExactly("POWER_OFF", "LEAVE_BCD");

    board.act("unplug");
    board.pwm(0, 0);
    assertThat(board.news(1_000)).isEmpty();
    assertThat(board.debug().getLowlevelState()).isEqualTo(LowLevelState.PILOT_A);
  }

  @Test
  void anRcdTripIsOneEventPerClosingUnlessSwitchedOff() {
    board.charge("ordinary");
    board.act("fault", "rcd");
    assertThat(board.news(TEN_MINUTES)).containsExactly("ERROR_RCD");
    assertThat(board.outlet().live()).isTrue();
    pauseAndResume();
    assertThat(board.news(1_000)).containsExactly(START, "POWER_ON", "ERROR_RCD");

    board.send(command().setEnableRcd(EnableRcd.getDefaultInstance()));
    pauseAndResume();
    assertThat(board.news(1_000)).containsExactly(START, "POWER_ON");
  }

  @Test
  void overCurrentIsAnEventOnEveryTickAndNoMore() {
    board.charge("ordinary");
    board.act("draw", "35.1");
    assertThat(board.news(10_000)).isEmpty();
    board.act("draw", "0,0,35.3");
    board.listen(250);
    assertThat(board.news(1_000)).hasSize(20).containsOnly("ERROR_OVER_CURRENT");
    assertThat(board.outlet().live()).isTrue();
  }

  @Test
  void aWeldIsAnErrorOnOpeningAndOnEveryAttemptToClose() {
    board.charge("ordinary");
    board.act("fault", "weld");
    board.act("full");
    assertThat(board.news(1_000)).containsExactly(STOP, "ERROR_RELAIS");
    assertThat(board.outlet().live()).isTrue();
    assertThat(board.outlet().locked()).isFalse();
    board.act("hungry");
    board.listen(1_000);
    assertThat(board.news(1_000)).hasSize(20).containsOnly("ERROR_RELAIS");
  }

  @ParameterizedTest
  @CsvSource({"DE,true", "CH,false", "DK,false", "FR,false", "GB,false"})
  void theCountryDecidesWhetherAnUnplugClearsARelayFault(String country, boolean clears) {
    board.send(
        command().setSetCountryCode(SetCountryCode.newBuilder().setIso3166Alpha2Code(country)));
    board.charge("ordinary");
    board.act("fault", "weld");
    board.act("unplug");
    board.pass(1_000);
    board.act("repair");
    board.charge("ordinary");
    assertThat(board.outlet().live()).isEqualTo(clears);
  }

  @Test
  void aFailedClosingIsOneErrorAndTheNextOpeningClearsIt() {
    board.charge("ordinary");
    board.act("fault", "no_close");
    pauseAndResume();
    assertThat(board.news(5_000)).containsExactly(START, "ERROR_RELAIS");
    board.act("repair");
    pauseAndResume();
    assertThat(board.news(1_000)).containsExactly(START, "POWER_ON");
  }

  @Test
  void aShortEndsThePwmButADiodeFaultDoesNot() {
    board.charge("ordinary");
    board.act("fault", "diode");
    assertThat(board.news(1_000)).containsExactly("ERROR_DF", "LEAVE_BCD", "POWER_OFF");
    board.act("repair");
    assertThat(board.news(1_000)).containsExactly("POWER_ON");

    board.act("fault", "short");
    assertThat(board.news(1_000)).containsExactly("ERROR_E", "LEAVE_BCD", "POWER_OFF");
    board.act("repair");
    assertThat(board.news(1_000)).containsExactly(STOP, "ENTER_BCD");
    assertThat(board.outlet().drive()).isEqualTo(Drive.PLUS_12_V);
  }

  @Test
  void dWithoutVentilationPreventsClosingButOpensNothing() {
    board.charge("ordinary");
    board.act("fault", "ventilation");
    assertThat(board.news(5_000)).containsExactly("ERROR_VENTILATION_NOT_AVAILABLE");
    assertThat(board.outlet().live()).isTrue();

    pauseAndResume();
    board.listen(1_000);
    assertThat(board.news(1_000)).hasSize(20).containsOnly("ERROR_VENTILATION_NOT_AVAILABLE");
    board.send(command().setSetHasVentilation(SetHasVentilation.newBuilder().setV(true)));
    assertThat(board.news(1_000)).endsWith("POWER_ON");
  }

  @Test
  void onlyAReplugChangesPhasesWithTheCarAttached() {
    board.charge("ordinary");
    board.send(command().setSetThreePhases(PhaseChoice.getDefaultInstance()));
    pauseAndResume();
    board.listen(1_000);
    assertThat(board.outlet().livePhases()).isEqualTo(3);

    board.send(command().setReplug(Replug.newBuilder().setTime(2_000)));
    assertThat(board.news(1_900)).containsExactly("EVSE_REPLUG_STARTED", "POWER_OFF", "LEAVE_BCD");
    assertThat(board.outlet().drive()).isEqualTo(Drive.MINUS_12_V);
    assertThat(board.news(2_000)).isEmpty();
    assertThat(board.outlet().drive()).isEqualTo(Drive.FLOATING);
    assertThat(board.news(5_000)).containsExactly("EVSE_REPLUG_FINISHED", "CAR_PLUGGED_IN");

    board.offer();
    board.pass(1_000);
    assertThat(board.outlet().livePhases()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"0.1,1000", "0.2666,2666", "0.5333,5333", "26.67,7287"})
  void theDutyIsAnUncheckedFraction(float duty, int basisPoints) {
    board.charge("manual");
    board.pwm(1, duty);
    assertThat(board.outlet().dutyBasisPoints()).isEqualTo(basisPoints);
  }

  @Test
  void forceUnlockWorksUnderLoadAndDisableDoesNothing() {
    board.charge("ordinary");
    board.send(command().setForceUnlock(EMPTY));
    board.send(command().setDisable(EMPTY));
    assertThat(board.news(1_000)).isEmpty();
    assertThat(board.outlet().locked()).isFalse();
    assertThat(board.outlet().live()).isTrue();
  }

  @Test
  void simulatedReadingsSwitchTheRealRelay() {
    var data = SimulationData.newBuilder().setCpVoltage(9).setVoltageL1(200).setCurrentL1(5);
    board.send(command().setSimulationData(data));
    board.send(command().setEnableSimulation(EnableSimulation.newBuilder().setS(true)));
    assertThat(board.news(200)).containsExactly("CAR_PLUGGED_IN");
    board.offer();
    board.send(command().setSimulationData(data.setCpVoltage(6)));
    assertThat(board.news(500)).containsExactly(START, "POWER_ON");
    assertThat(board.outlet().live()).isTrue();
    assertThat(board.meter().getWattL1()).isEqualTo(1000);

    var feedback = board.latest(FromBoard::hasSimulationFeedback).getSimulationFeedback();
    assertThat(feedback.getPwmDutyCycle()).isEqualTo(0.25f);
    assertThat(feedback.getRelaisOn()).isEqualTo(3);
  }

  @Test
  void aSimulatedLeakFiresTheRcdEvenWithSimulationOff() {
    board.charge("ordinary");
    board.send(command().setSimulationData(SimulationData.newBuilder().setRcdCurrent(7)));
    assertThat(board.news(1_000)).containsExactly("ERROR_RCD");
  }

  private void pauseAndResume() {
    board.act("full");
    board.listen(1_000);
    board.act("hungry");
  }
}
