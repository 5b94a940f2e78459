package evse2mqtt.board.yeti.sim;

import static evse2mqtt.board.yeti.sim.V1Bench.EMPTY;
import static evse2mqtt.board.yeti.sim.V1Bench.command;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evse2mqtt.board.yeti.wire.V1.ChargerState;
import evse2mqtt.board.yeti.wire.V1.ControlMode;
import evse2mqtt.board.yeti.wire.V1.ErrorType;
import evse2mqtt.board.yeti.wire.V1.FromBoard;
import evse2mqtt.board.yeti.wire.V1.SetAuth;
import evse2mqtt.board.yeti.wire.V1.SetMaxCurrent;
import evse2mqtt.sim.Outlet.Drive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Booting, and the modes in which the board charges by itself. */
class V1ChargerTest {
  @Test
  void bootsThroughFAndThenReportsInTurn() {
    var board = new V1Bench();
    assertThat(board.listen(299)).isEmpty();
    assertThat(board.listen(150))
        .map(message -> message.getMessageCase().name())
        .containsExactly("KEEP_ALIVE", "KEEP_ALIVE", "KEEP_ALIVE", "RESET_DONE");
    assertThat(board.outlet().drive()).isEqualTo(Drive.MINUS_12_V);
    assertThat(board.listen(1_250))
        .map(message -> message.getMessageCase().getNumber())
        .containsExactly(1, 3, 2, 4, 1);
    assertThat(board.outlet().drive()).isEqualTo(Drive.PLUS_12_V);
  }

  @Test
  void afterARebootTheAttachedCarGetsNothingAndTheNextGetsEverything() {
    var board = V1Bench.booted(ControlMode.MODE_LOW);
    board.charge("ordinary");
    board.act("reboot");
    assertThat(board.news(Bench.TEN_MINUTES)).containsExactly("RESET_DONE");
    assertThat(board.outlet().live()).isFalse();

    board.act("unplug");
    board.pass(1_000);
    board.act("plug");
    assertThat(board.news(2_000)).isEmpty();
    assertThat(board.outlet().drawnAmperes()).isCloseTo(32, within(0.01));
    assertThat(board.state().getState()).isEqualTo(ChargerState.STATE_CHARGING);
  }

  @Test
  void noneIgnoresLowCommandsAndItsChargeSurvivesTheSwitchToLow() {
    var board = chargingInNone();
    board.pwm(2, 0);
    board.pass(1_000);
    board.mode(ControlMode.MODE_LOW);
    assertThat(board.news(10_000)).isEmpty();
    assertThat(board.outlet().live()).isTrue();
  }

  @Test
  void energyIsZeroedWhileIdleExceptInLow() {
    var board = chargingInNone();
    assertThat(board.meter().getTotalWattHr()).isPositive();
    board.act("unplug");
    board.pass(1_000);
    assertThat(board.meter().getTotalWattHr()).isZero();

    board.mode(ControlMode.MODE_LOW);
    board.act("meter", "-500");
    assertThat(board.meter().getTotalWattHr()).isCloseTo(-500, within(0.01f));
  }

  @ParameterizedTest
  @CsvSource({"5.9,5333", "6,1000", "35.2,5867", "35.3,5333"})
  void aMaxCurrentOutOfRangeIsAnsweredButIgnored(float amperes, int duty) {
    var board = chargingInNone();
    board.send(command().setSetMaxCurrent(SetMaxCurrent.newBuilder().setAmpere(amperes)));
    assertThat(board.listen(0)).singleElement().matches(FromBoard::hasStateUpdate);
    board.pass(100);
    assertThat(board.outlet().dutyBasisPoints()).isEqualTo(duty);
  }

  @Test
  void sixSecondsAboveTheMaxCurrentIsAnErrorUntilUnplug() {
    var board = chargingInNone();
    board.act("draw", "18");
    board.send(command().setSetMaxCurrent(SetMaxCurrent.newBuilder().setAmpere(16)));
    board.pass(5_900);
    assertThat(board.outlet().drive()).isEqualTo(Drive.PWM);
    board.pass(200);
    assertThat(board.outlet().drive()).isEqualTo(Drive.PLUS_12_V);
    assertThat(board.state().getErrorType().getType()).isEqualTo(ErrorType.TYPE_OVER_CURRENT);

    board.act("unplug");
    board.pass(500);
    assertThat(board.state().getState()).isEqualTo(ChargerState.STATE_IDLE);
  }

  @Test
  void disableHoldsFUntilEnable() {
    var board = chargingInNone();
    board.send(command().setDisable(EMPTY));
    assertThat(board.state().getState()).isEqualTo(ChargerState.STATE_DISABLED);
    assertThat(board.outlet().drive()).isEqualTo(Drive.MINUS_12_V);
    board.send(command().setEnable(EMPTY));
    assertThat(board.state().getState()).isEqualTo(ChargerState.STATE_IDLE);
    assertThat(board.outlet().live()).isFalse();
  }

  @Test
  void highWaitsForTheHostAtEachStep() {
    var board = V1Bench.booted(ControlMode.MODE_HIGH);
    board.act("plug");
    assertThat(settledState(board)).isEqualTo(ChargerState.STATE_WAITING_FOR_AUTHENTICATION);
    board.send(command().setSetAuth(SetAuth.newBuilder().setUserid("anyone")));
    assertThat(settledState(board)).isEqualTo(ChargerState.STATE_CHARGING);

    board.send(command().setPauseCharging(EMPTY));
    assertThat(settledState(board)).isEqualTo(ChargerState.STATE_CHARGING_PAUSED_EVSE);
    assertThat(board.outlet().live()).isFalse();
    board.send(command().setResumeCharging(EMPTY));
    assertThat(settledState(board)).isEqualTo(ChargerState.STATE_CHARGING);
    assertThat(board.outlet().live()).isTrue();
    board.act("full");
    assertThat(settledState(board)).isEqualTo(ChargerState.STATE_CHARGING_PAUSED_EV);

    board.act("unplug");
    assertThat(settledState(board)).isEqualTo(ChargerState.STATE_FINISHED);
    assertThat(board.outlet().drive()).isEqualTo(Drive.MINUS_12_V);
    board.send(command().setRestart(EMPTY));
    assertThat(settledState(board)).isEqualTo(ChargerState.STATE_IDLE);
    assertThat(board.debug().getAuthorized()).isFalse();
  }

  private static ChargerState settledState(V1Bench board) {
    board.pass(1_000);
    return board.state().getState();
  }

  private static V1Bench chargingInNone() {
    var board = V1Bench.booted(ControlMode.MODE_NONE);
    board.act("plug");
    board.listen(2_000);
    return board;
  }
}
