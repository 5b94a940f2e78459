package evse2mqtt.board.chargebyte.sim;

import static evse2mqtt.board.chargebyte.sim.ControllerBench.EMERGENCY_STOP;
import static evse2mqtt.board.chargebyte.sim.ControllerBench.NOT_READY;
import static evse2mqtt.board.chargebyte.sim.ControllerBench.READY;
import static evse2mqtt.board.chargebyte.sim.ControllerBench.charging;
import static evse2mqtt.board.chargebyte.sim.ControllerBench.vector;
import static evse2mqtt.board.chargebyte.sim.ControllerSimulators.current;
import static evse2mqtt.board.chargebyte.sim.ControllerSimulators.strict;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import evse2mqtt.sim.Outlet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ControllerSessionTest {
  @Test
  void aSessionFromPlugToUnplug() {
    var board = new ControllerBench(current());
    board.keepSending(NOT_READY);
    board.act("plug", "");
    board.listen(5_000);
    assertThat(board.state()).isEqualTo("220000");

    board.keepSending(READY);
    assertThat(board.state()).isEqualTo("320000");
    board.listen(1_000);
    assertThat(board.state()).isEqualTo("420000");
    assertThat(board.simulator.outlet())
        .isEqualTo(new Outlet(true, Outlet.Drive.FLOATING, 0, 1, 0, false, 0));

    board.act("full", "");
    assertThat(board.state()).isEqualTo("320000");
    assertThat(board.hvReady()).isFalse();

    board.act("unplug", "");
    assertThat(board.state()).isEqualTo("110000");
  }

  @Test
  void hoursOfChargingBringNothingButReports() {
    var board = charging(current(), "");

    assertThat(board.listen(3 * 3_600_000).stream().distinct())
        .containsOnly(vector("firmware_charging"), vector("firmware_temperatures"));
  }

  @Test
  void notReadyOpensAtOnceAndTheVehicleFollows() {
    var board = charging(current(), "");

    board.keepSending(NOT_READY);
    board.listen(8);

    assertThat(board.hvReady()).isFalse();
    assertThat(board.state()).isEqualTo("620000");
    board.listen(300);
    assertThat(board.state()).isEqualTo("220000");
  }

  @Test
  void anEmergencyStopCommandIsIgnored() {
    var board = charging(current(), "");

    board.keepSending(EMERGENCY_STOP);
    board.listen(10_000);

    assertThat(board.simulator.describe())
        .isEqualTo("vehicle attached, CE C, Ready, HV-ready closed");
  }

  @Test
  void theStrictBoardTakesItForAFault() {
    var board = charging(strict(), "stubborn");

    board.keepSending(EMERGENCY_STOP);
    board.listen(8);

    assertThat(board.simulator.describe())
        .isEqualTo("vehicle attached, CE EC, NotReady, HV-ready open, safe state (reason 0)");
  }

  @Test
  void readyAfterAResetPowersAVehicleThatStillAsks() {
    var board = charging(current(), "stubborn");
    board.stopSending();
    board.act("reboot", "");
    assertThat(board.listen(10_000)).isEmpty();
    assertThat(board.simulator.describe()).endsWith("HV-ready open, in init");

    board.keepSending(READY);
    board.listen(8);

    assertThat(board.hvReady()).isTrue();
  }

  @Test
  void aManualVehicleAsksOnlyWhenTold() {
    var board = charging(current(), "manual");
    assertThat(board.state()).isEqualTo("320000");

    board.act("hungry", "");

    assertThat(board.state()).isEqualTo("420000");
  }

  @Test
  void aStuckBoardNeedsAReset() {
    var board = charging(current(), "");
    board.act("fault", "stuck_ready");
    board.keepSending(NOT_READY);
    board.listen(10_000);
    assertThat(board.hvReady()).isTrue();

    board.act("reboot", "");
    board.keepSending(READY);
    board.listen(2_000);
    board.keepSending(NOT_READY);

    assertThat(board.state()).isEqualTo("620000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ordinary", "simplified", "sleepy", "slow_to_stop", "overdrawing"})
  void everyCarOfTheDemoCharges(String kind) {
    assertThat(charging(current(), kind).hvReady()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1", "0 20", "5 20", "1 NaN", "1 801", "1 20 30"})
  void aMalformedTemperatureIsRefused(String argument) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> current().act("temperature", argument))
        .withMessageContaining("a channel from 1 to 4");
  }
}
