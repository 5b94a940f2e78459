package evse2mqtt.integration.everest.supply;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.UNLOCKED;
import static evse2mqtt.integration.everest.supply.TestSupply.M2E;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import evse2mqtt.board.advantics.sim.Inlet;
import evse2mqtt.board.advantics.sim.PistolSimulators;
import evse2mqtt.board.advantics.sim.Quirk;
import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.evse.Rig;
import evse2mqtt.integration.everest.Vectors;
import evse2mqtt.json.Lenient;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A simulated controller and vehicle, with a supply that reports once a second. */
class SupplyScenariosTest {
  private static final String SUPPLY = "power_stage: everest; everest_supply: dc_1; ";
  private static final String BY_TOPIC = SUPPLY + "insulation_topic: imd/kohm; ";

  private static Rig charging() {
    Rig evse = Rig.idle("advantics:v3", BY_TOPIC).arrive("ordinary");
    evse.until(LIVE);
    return evse.advance(ofSeconds(6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"v2", "v3", "chademo"})
  void aWholeChargeEndsWithTheOutputBledBeforeThePlugIsFree(String variant) {
    Rig evse = Rig.idle("advantics:" + variant, BY_TOPIC).arrive("ordinary");
    evse.until(LIVE);
    assertThat(evse.during(ofSeconds(20), LIVE).outlet().drawnAmperes()).isEqualTo(80);
    evse.sim("full").until(UNLOCKED);

    assertThat(evse.stage().output().voltageV()).isLessThanOrEqualTo(60);
    assertThat(evse.advance(ofSeconds(12)).each("event", "type")).doesNotContain("fault_raised");
    assertThat(Lenient.number(evse.last("session"), "energy_wh"))
        .isCloseTo(evse.outlet().deliveredWh(), within(6.0));
    assertThat(evse.stage().everest.broker.published())
        .filteredOn(message -> message.topic().endsWith("/mode"))
        .map(message -> Lenient.text(message.json(), "charging_phase"))
        .containsSubsequence("Other", "CableCheck", "Other", "Charging", "Other");
  }

  @Test
  void theControllersOwnMonitorServesToo() {
    var controller =
        PistolSimulators.dc(Interface.V3, Inlet.CCS, 1, Set.of(Quirk.OWN_INSULATION_MONITOR));
    Rig evse = Rig.unattended("advantics:v3", controller, SUPPLY + "insulation_monitor: true");
    evse.startBridge().advance(ofSeconds(3)).arrive("ordinary");

    assertThat(evse.until(LIVE)).isLessThan(ofSeconds(30));
  }

  @ParameterizedTest
  @ValueSource(strings = {"no monitor", "no topic", "leak"})
  void withoutAGoodInsulationReadingNoVehicleIsCharged(String lack) {
    Rig evse =
        Rig.idle(
            "advantics:v3",
            lack.equals("no monitor") ? SUPPLY + "insulation_monitor: on" : BY_TOPIC);
    evse.stage().everest.passes = topic -> !(lack.equals("no topic") && topic.startsWith("imd"));
    evse.sim("stage", lack.equals("leak") ? "leak 10" : "repair").arrive("ordinary");

    assertThat(evse.during(ofSeconds(60), DEAD).each("state", "step"))
        .contains("insulation_test")
        .doesNotContain("precharge");
  }

  @ParameterizedTest
  @CsvSource({
    "voltage_current, 1600, power_stage_silent",
    "imd/kohm, 1600, power_stage_fault",
    "communication_check, 5100, power_stage_fault"
  })
  void whatFallsSilentEndsTheCharge(String topic, long withinMillis, String fault) {
    Rig evse = charging();
    evse.stage().everest.passes = other -> !other.endsWith(topic);

    assertThat(evse.untilStatus("faulted")).isLessThanOrEqualTo(ofMillis(withinMillis));
    assertThat(evse.faults()).contains(fault);
    assertThat(evse.until(DEAD)).isLessThan(ofMillis(500));
  }

  @Test
  void aSupplyThatSwitchesItselfOffEndsTheCharge() {
    Rig evse = charging();
    evse.stage().everest.say(M2E + "mode", "\"Off\"");

    assertThat(evse.advance(ofMillis(50)).faults()).startsWith("power_stage_not_ready");
  }

  @Test
  void anErrorEndsTheChargeAtOnceAndIsNamed() {
    Rig evse = charging();
    evse.stage()
        .everest
        .say(M2E + "raise_error", Vectors.message("dc_raise_over_temperature", "dc_1").payload());

    assertThat(evse.until(DEAD)).isLessThan(ofMillis(500));
    assertThat(evse.text("message")).endsWith("OverTemperature stage2: Heat sink at 92 C");
  }

  @ParameterizedTest
  @CsvSource({"125.0, 30.0, 30", "60000.0, 13400.0, 40"})
  void aDeratingAppliesAtOnceAndShowsInTheState(String from, String to, double amperes) {
    Rig evse = charging();
    TestSupply supply = evse.stage().everest;
    supply.capabilities = supply.capabilities.replace(from, to);

    assertThat(evse.advance(ofSeconds(5)).outlet().drawnAmperes())
        .isBetween(amperes - 1, amperes + 0.5);
    assertThat(Lenient.number(evse.state(), "offered_current_a"))
        .isBetween(amperes - 1, amperes + 0.5);
  }

  @Test
  void aVehicleIsDischargedOnlyByASupplyThatCan() {
    Rig evse = Rig.idle("advantics:v2g", BY_TOPIC + "max_discharge_current_a: 100");
    evse.arrive("exporting").advance(ofSeconds(30));
    assertThat(evse.refusal("set_discharge", "25")).isEqualTo("unsupported");

    evse.stage().everest.capabilities =
        Vectors.message("dc_capabilities_bidirectional", "dc_1").payload();
    evse.advance(ofSeconds(2)).command("set_discharge", "25").advance(ofSeconds(20));
    assertThat(evse.outlet().drawnAmperes()).isEqualTo(-25);
    assertThat(evse.last("telemetry").get("currents_a")).hasToString("[-25.0]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        SUPPLY + " | measures no insulation",
        BY_TOPIC + "insulation_monitor: true | Keep one",
        BY_TOPIC + "output_contactors: true | takes no orders for contactors",
        "power_stage: everest; insulation_monitor: true | \"everest_supply\" is missing",
        "insulation_monitor: true | needs power_stage: everest"
      })
  void aSetUpThatCannotBeSafeIsRefused(String settings, String complaint) {
    assertThatThrownBy(() -> Rig.unattended("advantics:v3", settings))
        .hasMessageContaining(complaint);
  }
}
