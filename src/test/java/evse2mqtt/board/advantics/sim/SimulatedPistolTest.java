package evse2mqtt.board.advantics.sim;

import static evse2mqtt.board.advantics.sim.ScriptedBridge.ccs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.link.can.CanFrame;
import evse2mqtt.sim.Simulator;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedPistolTest {
  @Test
  void eachVehicleHasItsOwnId() {
    var bridge = ccs().charging("");
    assertThat(bridge.last("EV_ID_CCS_Part2_DIN").frame()).hasToString("0106B105#020000000001");

    bridge.simulator.depart();
    bridge.run(10_000);
    bridge.charging("");
    assertThat(bridge.last("EV_ID_CCS_Part2_DIN").frame()).hasToString("0106B105#020000000002");
  }

  @Test
  void revision32SendsShortVehicleData() {
    var bridge = ccs(Quirk.SHORT_FRAMES).charging("");

    assertThat(bridge.last("EV_Information_Battery").frame()).hasToString("0106B100#4C001E");
    assertThat(bridge.last("EV_Information_Voltages").frame().length()).isEqualTo(4);
  }

  @Test
  void version30TestsInsulationUnderTheIdOfTheChargingLoop() {
    var bridge = ScriptedBridge.dc(Interface.V2, Inlet.CCS, Quirk.VERSION_3_0);
    bridge.act("plug", "");
    bridge.run(5_000);

    assertThat(bridge.frames).map(CanFrame::toString).contains("01068005#881300000000021E");
  }

  @Test
  void anOldReleaseSendsOnlyStatusAndInputsWhenIdle() {
    var bridge = ccs(Quirk.NO_PILOT_FRAMES);
    bridge.run(5_000);

    assertThat(bridge.frames.stream().map(CanFrame::id).distinct())
        .containsExactly(0x0106B000, 0x0106B201);
  }

  @Test
  void inputsAreReportedAndOnlyTheBoardsOwnOutputsObeyed() {
    var bridge = ccs(Quirk.SPCC);
    bridge.run(1_200);
    bridge.act("input", "3 on");
    bridge.send(bridge.blank("ADM_CS_SPCC_Outputs").with("Digital_Output2", true).with("Led1", 40));
    bridge.send(bridge.blank("ADM_CS_SECC_Outputs").with("Digital_Output4", true));
    bridge.run(100);

    assertThat(bridge.last("ADM_CS_SPCC_Inputs").isSet("Digital_Input3")).isTrue();
    assertThat(bridge.simulator.describe())
        .isEqualTo("no vehicle, Waiting_For_PEV, output 2, LED 1 at 40");
  }

  @Test
  void theBusCanLoseAStatusAndCarryNoise() {
    var bridge = ccs();
    bridge.run(2_000);
    bridge.telegrams.clear();
    bridge.act("fault", "drop_status");
    bridge.act("fault", "noise");
    bridge.run(1_000);

    assertThat(bridge.all("Advantics_Controller_Status")).hasSize(9);
    assertThat(bridge.frames).map(CanFrame::toString).containsOnlyOnce("0106B000#");
  }

  @Test
  void aStationTakesAPistolsNumberBeforeTheArgument() {
    var bridge = new ScriptedBridge(PistolSimulators.station(), Interface.V3);
    bridge.act("plug", "3 stubborn");
    bridge.act("plug", "2");
    bridge.act("input", "2 on");
    bridge.act("input", "2 1 on");
    bridge.run(2_000);

    assertThat(bridge.last("ADM_CS_SECC_Inputs").isSet("Digital_Input2")).isTrue();
    assertThat(bridge.simulator.describe())
        .isEqualTo(
            "1: no vehicle, Waiting_For_PEV; 2: vehicle attached, Not_Available;"
                + " 3: vehicle attached, Not_Available, 30 %");
  }

  @Test
  void theSizeOfTheStepsMakesNoDifference() {
    assertThat(stationFrames(7)).isEqualTo(stationFrames(7_000));
  }

  private static List<CanFrame> stationFrames(long stepMillis) {
    Simulator station = PistolSimulators.station();
    var frames = new ArrayList<CanFrame>();
    for (long millis = stepMillis; millis <= 7_000; millis += stepMillis) {
      station.advanceTo(millis, bytes -> frames.addAll(CanFrame.fromRecords(bytes)));
    }
    return frames;
  }

  @ParameterizedTest
  @CsvSource({
    "plug, 4, a pistol from 1 to 3",
    "plug, 2 dynamic, 'one of ordinary, stubborn'",
    "full, '', No vehicle",
    "input, 5 on, an input from 1 to 4",
    "fault, insulation, no insulation monitor"
  })
  void whatCannotBeDoneIsRefused(String action, String argument, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PistolSimulators.station().act(action, argument))
        .withMessageContaining(reason);
  }
}
