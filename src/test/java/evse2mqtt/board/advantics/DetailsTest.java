package evse2mqtt.board.advantics;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import evse2mqtt.board.advantics.sim.Quirk;
import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.evse.Rig;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What is published of vehicle and controller, and the outputs. */
class DetailsTest {
  /** The same capacity has another scale in each version. */
  @ParameterizedTest
  @EnumSource
  void theVehiclesDataIsPublishedAndForgottenWithIt(Interface version) {
    Rig evse = Bus.charging(version, "", "ordinary").advance(ofMinutes(4));

    assertThat(evse.last("vehicle").toString())
        .contains(
            "\"id\":\"020000000001\"",
            "\"capacity_wh\":76000.0",
            "\"max_voltage_v\":500.0",
            "\"max_current_a\":120.0",
            "\"soc_pct\":32.0");
    assertThat(evse.last("telemetry").toString())
        .contains("\"soc_pct\":32.0", "\"currents_a\":[80.0]");

    evse.depart().advance(ofSeconds(20));
    assertThat(evse.last("vehicle").asMap().values()).allMatch(JsonElement::isJsonNull);
    assertThat(evse.last("telemetry").get("soc_pct").isJsonNull()).isTrue();
    assertThat(evse.each("telemetry", "soc_pct")).doesNotContain("0.0");
  }

  /** Raw 0 is no sensor, and 0 °C is raw 40. */
  @Test
  void temperaturesAreNullWithoutASensorInBothDirections() {
    Rig evse = Bus.ccs(Interface.V3, "").sim("stage", "hot 0").lose("Pistol_PTC1");
    Bus.inject(evse, Interface.V3.blank("ADM_CS_SECC_Inputs", 1).with("Pistol_PTC1", 0))
        .advance(ofSeconds(2));

    assertThat(evse.last("telemetry").get("temperatures_c").toString())
        .contains("\"pistol_ptc1\":0.0", "\"pistol_ptc2\":null", "\"power_stage\":0.0");
    assertThat(Bus.sent(evse, "Power_Modules_Status", "Power_Modules_Temperature")).endsWith("0");
    assertThat(Bus.sent(evse, "Power_Modules_Status", "Enclosure_Temperature")).containsOnly("-40");
  }

  @ParameterizedTest
  @CsvSource({"DUPLICATED_FRAMES, ADM_CS_SECC_Outputs", "SPCC, ADM_CS_SPCC_Outputs"})
  void inputsArePublishedAndOutputsGoToTheModelThatIsThere(Quirk model, String message) {
    Rig evse = Bus.ccs(Interface.V3, "", model).sim("input", "2 on").advance(ofSeconds(1));
    assertThat(evse.last("controller").get("inputs").toString())
        .contains("\"digital_input1\":false,\"digital_input2\":true");
    assertThat(evse.sent(message)).isEmpty();

    evse.command("set_output/digital_output2", "ON")
        .command("set_output/led3", "40")
        .advance(ofMillis(2500));

    assertThat(evse.sent(message))
        .hasSize(4)
        .last()
        .extracting(sent -> sent.value().toString())
        .asString()
        .contains("\"Digital_Output1\":0,\"Digital_Output2\":1", "\"Led3\":40");
    assertThat(
            List.of(evse.refusal("set_output/led4", "1"), evse.refusal("set_output/led1", "101")))
        .containsExactly("bad_source", "bad_value");
  }

  @Test
  void aControllerWithoutOutputsSaysSo() {
    assertThat(Bus.ccs(Interface.V2, "", Quirk.CUI1).refusal("set_output/led1", "1"))
        .isEqualTo("no_outputs");
  }

  @Test
  void theControllersOwnMonitorServesAStageThatHasNone() {
    Rig evse = Bus.ccs(Interface.V3, "power_stage: mqtt", Quirk.OWN_INSULATION_MONITOR);
    evse.stage().feedbackFilter = json -> json.replaceFirst("kohm\":.*", "kohm\":null}");
    evse.arrive("ordinary").until(LIVE);
    assertThat(evse.last("controller").get("insulation_monitor").getAsString()).isEqualTo("OK");

    Rig unmonitored = Bus.ccs(Interface.V3, "power_stage: mqtt");
    unmonitored.stage().feedbackFilter = evse.stage().feedbackFilter;
    unmonitored.arrive("ordinary").during(ofMinutes(1), DEAD);
  }

  /** Bits that have no meaning are 0, and every frame has its exact length. */
  @Test
  void theBoardCommandSendsAnyMessageToThisPistol() {
    Rig evse = Bus.ccs(Interface.V3, "maintenance: true");

    evse.command(
        "board",
        "{\"message\": \"Sequence_Control\", \"fields\": {\"User_Stop_Button\": \"Pressed\"}}");
    assertThat(Bus.sent(evse, "Sequence_Control", "User_Stop_Button")).containsOnlyOnce("Pressed");
    assertThat(evse.refusal("board", "{\"message\": \"Emergency_Stop\", \"fields\": {}}"))
        .isEqualTo("bad_value");
    assertThat(Interface.V3.blank("Sequence_Control", 1).with("User_Stop_Button", true).frame())
        .hasToString("01063002#000001");
  }

  @Test
  void aShortFrameIsCountedAndAForeignOneIgnored() {
    Rig evse =
        Bus.charging(Interface.V3, "", "ordinary").sim("fault", "noise").during(ofSeconds(2), LIVE);

    assertThat(evse.evse().badFrames()).isOne();
  }
}
