package evse2mqtt.board.chargebyte.sim;

import static evse2mqtt.board.chargebyte.sim.ControllerBench.ERROR;
import static evse2mqtt.board.chargebyte.sim.ControllerBench.READY;
import static evse2mqtt.board.chargebyte.sim.ControllerBench.STATE;
import static evse2mqtt.board.chargebyte.sim.ControllerBench.charging;
import static evse2mqtt.board.chargebyte.sim.ControllerBench.control;
import static evse2mqtt.board.chargebyte.sim.ControllerBench.vector;
import static evse2mqtt.board.chargebyte.sim.ControllerSimulators.current;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControllerFaultTest {
  @Test
  void aBriefEmergencyInputLatchesUntilAReset() {
    var board = charging(current(), "stubborn");

    board.act("fault", "emergency_input");
    assertThat(board.listen(4)).noneMatch(ERROR);
    board.act("repair", "");
    assertThat(board.listen(10_000))
        .filteredOn(STATE)
        .containsOnly(vector("firmware_emergency_input"));

    board.act("reboot", "");
    assertThat(board.listen(1_000)).contains(vector("firmware_charging"));
  }

  @Test
  void controllerResetWipesOnlyTheReason() {
    var board = charging(current(), "stubborn");
    board.act("fault", "hv_ready");
    assertThat(board.state()).isEqualTo("620d40");

    board.simulator.receive(control(READY | 0x04));

    assertThat(board.state()).isEqualTo("620040");
  }

  @Test
  void aStrayCeVoltageGivesNoReasonButAFloodOfErrors() {
    var board = charging(current(), "");

    board.act("fault", "ce_range");
    assertThat(board.listen(8)).noneMatch(ERROR);

    assertThat(board.listen(400))
        .contains(vector("firmware_ce_out_of_range_state"))
        .filteredOn(ERROR)
        .hasSize(100)
        .containsOnly(vector("firmware_ce_out_of_range_error"));
  }

  @ParameterizedTest
  @CsvSource({"manual, 230040", "stubborn, 630140"})
  void aStrayIdVoltageHasAReasonOnlyInC(String vehicle, String state) {
    var board = charging(current(), vehicle);

    board.act("fault", "id_range");

    assertThat(board.listen(12)).anyMatch(frame -> frame.startsWith("a50e80040005"));
    assertThat(board.state()).isEqualTo(state);
  }

  @Test
  void aLostIdIsAFaultOnceTheVehicleAsks() {
    var board = charging(current(), "manual");
    board.act("fault", "id_lost");
    assertThat(board.state()).isEqualTo("310000");

    board.act("hungry", "");

    assertThat(board.listen(4)).anyMatch(frame -> frame.startsWith("a50e80030003"));
    assertThat(board.hvReady()).isFalse();
    assertThat(board.state()).isEqualTo("610140");
  }

  @Test
  void aShortedCeLineDoesNotLatch() {
    var board = charging(current(), "stubborn");

    board.act("fault", "ce_short");
    assertThat(board.state()).isEqualTo("520000");
    assertThat(board.hvReady()).isFalse();

    board.act("repair", "");
    board.listen(8);
    assertThat(board.hvReady()).isTrue();
  }

  @Test
  void overheatingShowsLateAndItsFlagOutlastsIt() {
    var board = charging(current(), "");

    board.act("temperature", "2 90");
    board.listen(700);
    assertThat(board.hvReady()).isTrue();
    assertThat(board.listen(2_000))
        .filteredOn(ERROR)
        .hasSizeGreaterThan(1)
        .allMatch(frame -> frame.matches("a50e80050004....0001.*"));

    board.act("temperature", "2 -10");
    board.listen(5_000);
    assertThat(board.temperatures()).isEqualTo("0398fe7103980398");
    assertThat(board.state()).isEqualTo("220840");
  }

  @Test
  void theAbortValueItselfIsTolerated() {
    var board = charging(current(), "");

    board.act("temperature", "1 85");
    board.listen(10_000);

    assertThat(board.hvReady()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"-50, f832, 80050005fe0c0003", "160, 1903, 8005000406400003"})
  void anImplausibleTemperatureIsASensorFault(String celsius, String word, String error) {
    var board = charging(current(), "");

    board.act("temperature", "4 " + celsius);

    assertThat(board.listen(5_000)).anyMatch(frame -> frame.startsWith("a50e" + error));
    assertThat(board.temperatures()).endsWith(word);
    assertThat(board.state()).isEqualTo("220640");
  }

  @Test
  void aLaterFaultLeavesTheFirstReason() {
    var board = charging(current(), "");
    board.act("fault", "sensor");
    assertThat(board.listen(1_000)).anyMatch(frame -> frame.startsWith("a50e80050003"));

    board.act("fault", "emergency_input");

    assertThat(board.state()).isEqualTo("220340");
    assertThat(board.temperatures()).startsWith("039a");
  }
}
