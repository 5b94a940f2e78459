package evse2mqtt.board.adi.sim;

import static evse2mqtt.board.adi.sim.KitBench.charging;
import static evse2mqtt.board.adi.sim.KitBench.hostless;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evse2mqtt.sim.Outlet.Drive;
import org.junit.jupiter.api.Test;

class AlternativeTest {
  @Test
  void theContraryKitBootsSlowlyAndHidesAWaitingCar() {
    var kit = new KitBench(KitSimulators.contrary(3));
    kit.act("plug", "manual");

    assertThat(kit.listen(4_899)).isEmpty();
    assertThat(kit.listen(1)).containsExactly("reset");
    assertThat(kit.listen(3_000)).containsExactly("alive");
  }

  @Test
  void aKeepAliveMayLeaveItHostless() {
    var kit = hostless(Alternative.ONLY_COMMANDS_END_HOSTLESS);

    kit.keepAlive();
    kit.act("plug", "");

    assertThat(kit.news(1_000)).contains("closed");
  }

  @Test
  void aHostlessChargeMayStopWhenTheHostAppears() {
    var kit = hostless(Alternative.HOSTLESS_CHARGE_STOPS);
    kit.act("plug", "");
    kit.listen(1_000);

    kit.keepAlive();

    assertThat(kit.news(1_000)).containsExactly("open", "CP_B");
  }

  @Test
  void aFullDutyMayEndThePwm() {
    var kit = charging(Alternative.FULL_DUTY_IS_STEADY);

    kit.duty(10_000);

    assertThat(kit.outlet().drive()).isEqualTo(Drive.PLUS_12_V);
  }

  @Test
  void aResetMayHaveToSayTrue() {
    var kit = charging(Alternative.RESET_FALSE_IGNORED);

    kit.reset(false);
    assertThat(kit.news(5_000)).isEmpty();

    kit.reset(true);
    assertThat(kit.news(5_000)).startsWith("reset");
  }

  @Test
  void theNextCarMayNeedBothCommandsAgain() {
    var kit = charging(Alternative.UNPLUG_CLEARS_COMMANDS);
    kit.act("unplug", "");
    kit.listen(1_000);

    kit.act("plug", "");
    assertThat(kit.news(1_000)).containsExactly("CP_B");

    kit.duty(2500);
    assertThat(kit.news(1_000)).containsExactly("CP_C");
  }

  @Test
  void aLeakMayBeLeftToTheHostButStillBarsTheNextClosing() {
    var kit = charging(Alternative.ERRORS_ONLY_FLAGGED);

    kit.act("fault", "rcd");
    assertThat(kit.news(10_000)).containsExactly("errors: rcd");

    kit.allow(false);
    kit.allow(true);
    assertThat(kit.news(1_000)).containsExactly("open");
  }

  @Test
  void aFlagOutlastsTheCarWhileThePwmRuns() {
    var kit = charging(Alternative.ERRORS_ONLY_FLAGGED);
    kit.act("fault", "diode");
    kit.listen(1_000);

    kit.act("unplug", "");
    assertThat(kit.news(1_000)).containsExactly("CP_A", "open");

    kit.duty(10_001);
    assertThat(kit.news(0)).containsExactly("errors:");
  }

  @Test
  void withoutAHostAnErrorAlwaysStopsTheCharge() {
    var kit = hostless(Alternative.ERRORS_ONLY_FLAGGED);
    kit.act("fault", "rcd");

    kit.act("plug", "");

    assertThat(kit.news(1_000)).containsSubsequence("closed", "errors: rcd", "open");
  }

  @Test
  void stateDMayBeReported() {
    var kit = charging(Alternative.REPORTS_STATE_D);

    kit.act("fault", "ventilation");

    assertThat(kit.news(1_000)).containsExactly("CP_D", "open");
  }

  @Test
  void energyMayRestartAtEachClosing() {
    var kit = charging(Alternative.ENERGY_RESTARTS);
    kit.pass(3_600_000);

    kit.allow(false);
    kit.allow(true);
    kit.pass(1_000);

    assertThat(kit.lastMeter().getTotalWattHr()).isCloseTo(2.875f, within(0.1f));
  }
}
