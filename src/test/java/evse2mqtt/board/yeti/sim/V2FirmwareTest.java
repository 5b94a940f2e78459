package evse2mqtt.board.yeti.sim;

import static evse2mqtt.board.yeti.sim.Bench.TEN_MINUTES;
import static evse2mqtt.board.yeti.sim.V2Bench.command;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evse2mqtt.board.framing.wire.Common.BoardKeepAlive;
import evse2mqtt.board.yeti.wire.V2.FromBoard;
import evse2mqtt.board.yeti.wire.V2.Telemetry;
import evse2mqtt.sim.Outlet.Drive;
import org.junit.jupiter.api.Test;

class V2FirmwareTest {
  private final V2Bench board = V2Bench.booted(YetiSimulators.v2());

  @Test
  void bootsWithAProvisionalAEvenWithACarAttached() {
    var fresh = new V2Bench(YetiSimulators.v2());
    fresh.act("plug");
    assertThat(fresh.listen(99)).isEmpty();
    assertThat(fresh.listen(1))
        .map(message -> fresh.headline(message).orElse(message.getMessageCase().name()))
        .containsExactly(
            "KEEP_ALIVE",
            "KEEP_ALIVE",
            "KEEP_ALIVE",
            "RESET",
            "TELEMETRY",
            "KEEP_ALIVE",
            "POWER_METER",
            "CP_A");
    assertThat(fresh.news(50)).containsExactly("CP_B");
  }

  @Test
  void aChargeMessageByMessage() {
    board.act("plug");
    assertThat(board.news(200)).containsExactly("CP_B");
    board.send(command().setConnectorLock(true));
    board.duty(2666);
    board.allow(true);
    assertThat(board.news(1_000)).containsExactly("CP_C", "closed");
    assertThat(board.outlet().drawnAmperes()).isCloseTo(16, within(0.01));
    assertThat(board.outlet().livePhases()).isEqualTo(3);

    board.duty(10_001);
    assertThat(board.news(1_000)).containsExactly("CP_B", "open");
    assertThat(board.outlet().locked()).isTrue();
    board.allow(false);
    board.send(command().setConnectorLock(false));
    assertThat(board.news(1_000)).isEmpty();
    assertThat(board.outlet().locked()).isFalse();
  }

  @Test
  void theRelayKeepsFollowingTheCarWhenTheHostGoesSilent() {
    board.charge("ordinary");
    assertThat(board.news(TEN_MINUTES)).isEmpty();
    board.act("full");
    assertThat(board.news(TEN_MINUTES)).containsExactly("CP_B", "open");
    board.act("hungry");
    assertThat(board.news(TEN_MINUTES)).containsExactly("CP_C", "closed");
  }

  @Test
  void theNextCarGetsNoPwmButInheritsThePermission() {
    board.charge("ordinary");
    board.act("unplug");
    assertThat(board.news(1_000)).containsExactly("CP_A", "open");
    board.act("plug");
    assertThat(board.news(TEN_MINUTES)).containsExactly("CP_B");
    assertThat(board.outlet().drive()).isEqualTo(Drive.PLUS_12_V);

    board.duty(2500);
    assertThat(board.news(1_000)).containsExactly("CP_C", "closed");
  }

  @Test
  void aResetOpensTheRelayLeavesTheLockAndWaitsForTheHost() {
    board.charge("ordinary");
    board.send(command().setConnectorLock(true));
    board.send(command().setReset(false));
    assertThat(board.outlet().live()).isFalse();
    assertThat(board.news(TEN_MINUTES)).containsExactly("RESET", "CP_A", "CP_C", "CP_B");
    assertThat(board.outlet().drive()).isEqualTo(Drive.PLUS_12_V);
    assertThat(board.outlet().locked()).isTrue();
    assertThat(board.meter().getTotalWattHr()).isZero();
    assertThat(board.outlet().deliveredWh()).isPositive();
  }

  @Test
  void withdrawnPermissionOpensOnTheNextTickAndIsReportedAfterTheSwitch() {
    board.charge("ordinary");
    board.allow(false);
    board.pass(30);
    assertThat(board.outlet().live()).isFalse();
    assertThat(board.news(99)).isEmpty();
    assertThat(board.news(1)).containsExactly("open");
  }

  @Test
  void permissionWithdrawnAndGivenWithinOneTickGoesUnnoticed() {
    board.charge("ordinary");
    board.allow(false);
    board.allow(true);
    assertThat(board.news(1_000)).isEmpty();
  }

  @Test
  void anRcdTripIsOnlyAFlagThatLastsUntilA() {
    board.charge("ordinary");
    board.act("fault", "rcd");
    assertThat(board.news(TEN_MINUTES)).containsExactly("errors: rcd");
    assertThat(board.outlet().live()).isTrue();

    board.duty(0);
    assertThat(board.news(1_000)).containsExactly("CP_F", "open");
    board.duty(2500);
    assertThat(board.news(1_000)).containsExactly("CP_B", "CP_C", "closed");
    board.act("unplug");
    assertThat(board.news(1_000)).containsExactly("CP_A", "open", "errors:");
  }

  @Test
  void overCurrentIsNeitherReportedNorStopped() {
    board.charge("ordinary");
    board.act("draw", "60");
    assertThat(board.news(TEN_MINUTES)).isEmpty();
    assertThat(board.meter().getIrmsL2()).isEqualTo(60);
  }

  @Test
  void aWeldIsReportedAsOpenAndBlocksClosingUntilA() {
    board.charge("ordinary");
    board.act("fault", "weld");
    board.act("full");
    assertThat(board.news(1_000)).containsExactly("CP_B", "open");
    assertThat(board.outlet().live()).isTrue();

    board.act("repair");
    board.act("hungry");
    assertThat(board.news(1_000)).containsExactly("CP_C");
    board.act("unplug");
    board.pass(200);
    board.charge("ordinary");
    assertThat(board.outlet().live()).isTrue();
  }

  @Test
  void aFailedClosingIsReportedAsClosed() {
    board.charge("manual");
    board.act("fault", "no_close");
    board.act("pilot", "C");
    assertThat(board.news(1_000)).containsExactly("CP_C", "closed");
    assertThat(board.outlet().live()).isFalse();
  }

  @Test
  void aDiodeFaultShowsAsFAndEndsWithThePwm() {
    board.charge("ordinary");
    board.act("fault", "diode");
    assertThat(board.news(1_000)).containsExactly("CP_F", "open", "errors: diode");
    board.duty(0);
    assertThat(board.news(1_000)).containsExactly("CP_F", "errors:");
  }

  @Test
  void dCountsAsCAndAShortOpensTheRelay() {
    board.charge("ordinary");
    board.act("fault", "ventilation");
    assertThat(board.news(1_000)).containsExactly("CP_D");
    board.act("fault", "short");
    assertThat(board.news(1_000)).containsExactly("CP_E", "open");
    assertThat(board.outlet().drive()).isEqualTo(Drive.PWM);
  }

  @Test
  void aCarThatStaysInCIsCutOffAfterSevenSeconds() {
    board.charge("simplified");
    board.duty(10_000);
    board.pass(6_950);
    assertThat(board.outlet().live()).isTrue();
    board.pass(100);
    assertThat(board.outlet().live()).isFalse();
  }

  @Test
  void aVeryHighDutyOrFHidesAnUnplug() {
    board.charge("ordinary");
    board.duty(9600);
    board.act("unplug");
    assertThat(board.news(5_000)).isEmpty();
    assertThat(board.outlet().live()).isTrue();

    board.duty(0);
    assertThat(board.news(5_000)).containsExactly("CP_F", "open");
    board.duty(10_001);
    assertThat(board.news(1_000)).containsExactly("CP_A");
  }

  @Test
  void telemetryIsTruncatedAndNeverNegative() {
    assertThat(board.latest(FromBoard::hasTelemetry).getTelemetry()).isEqualTo(volts(11, 11));
    board.charge("ordinary");
    assertThat(board.latest(FromBoard::hasTelemetry).getTelemetry()).isEqualTo(volts(5, 0));
  }

  @Test
  void thePhaseCountChangesAtTheNextClosing() {
    board.charge("ordinary");
    board.send(command().setSetNumberOfPhases(false));
    board.pass(1_000);
    assertThat(board.outlet().livePhases()).isEqualTo(3);
    board.allow(false);
    board.pass(200);
    board.allow(true);
    assertThat(board.meter().getIrmsN()).isEqualTo(15);
    assertThat(board.outlet().livePhases()).isEqualTo(1);
  }

  @Test
  void firmware21CannotSwitchPhases() {
    var old = V2Bench.booted(YetiSimulators.v2WithoutPhaseSwitching());
    old.send(command().setSetNumberOfPhases(false));
    old.charge("ordinary");
    assertThat(old.outlet().livePhases()).isEqualTo(3);
    BoardKeepAlive keepAlive = old.latest(FromBoard::hasKeepAlive).getKeepAlive();
    assertThat(keepAlive.getSwVersionString()).isEqualTo("2.1");
    assertThat(keepAlive.getSupportsChangingPhasesDuringCharging()).isFalse();
  }

  @Test
  void theEnergyTotalWrapsBeforeThePhasesDo() {
    board.charge("ordinary");
    board.act("meter", "108700");
    board.pass(60_000 - 1_250);
    var meter = board.meter();
    // A minute at 3 x 15 A x 230 V is 172.5 Wh.
    assertThat(meter.getTotalWattHr()).isCloseTo(108_872.5f - 217_529.3f, within(1f));
    assertThat(meter.getWattHrL1()).isCloseTo(108_872.5f / 3, within(1f));
    assertThat(meter.getWattL1()).isEqualTo(3450);
    assertThat(meter.getFreqL3()).isEqualTo(50);
  }

  private static Telemetry volts(int high, int low) {
    return Telemetry.newBuilder().setCpVoltageHi(high).setCpVoltageLo(low).build();
  }
}
