package evse2mqtt.board.advantics.sim;

import static evse2mqtt.board.advantics.sim.ScriptedBridge.ccs;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PistolFirmwareTest {
  private static final String EMERGENCY = "Emergency_Stop";

  @Test
  void halfASecondWithoutStatusIsAnEmergencyUntilTheHostIsBack() {
    var bridge = ccs().charging("");
    bridge.mute = true;
    bridge.run(400);
    assertThat(bridge.all(EMERGENCY)).isEmpty();

    bridge.run(10_000);
    assertThat(bridge.all(EMERGENCY)).hasSize(100);
    assertThat(bridge.simulator.outlet().live()).isFalse();

    bridge.mute = false;
    assertThat(bridge.until("Waiting_For_PEV")).isEqualTo(200);
    assertThat(bridge.blames("PowerModuleCANTimeout")).isTrue();
  }

  @Test
  void theHostMayBeSilentUntilAVehicleIsAnnounced() {
    var bridge = ccs();
    bridge.mute = true;
    bridge.act("plug", "");
    bridge.until("Connected_With_Full_Info");

    assertThat(bridge.until("Closing_Communication")).isEqualTo(500);
  }

  @Test
  void droppingSystemEnableWhileChargingIsAnEmergencyThatEndsByItself() {
    var bridge = ccs().charging("");
    bridge.enable = false;
    bridge.until("Waiting_For_PEV");

    assertThat(bridge.last(EMERGENCY).label("Origin")).isEqualTo("EVSE");
    assertThat(bridge.ending()).isEqualTo("Rushed_Stop");
  }

  @ParameterizedTest
  @CsvSource({"SPCC, true", "ENABLE_DROP_ALWAYS_EMERGENCY, false"})
  void droppingSystemEnableEarlierEndsTheSession(Quirk quirk, boolean calmly) {
    var bridge = ccs(quirk);
    bridge.act("plug", "");
    bridge.until("Precharge");
    bridge.enable = false;

    assertThat(bridge.until("Closing_Communication")).isEqualTo(200);
    assertThat(bridge.all(EMERGENCY).isEmpty()).isEqualTo(calmly);
  }

  @Test
  void aLeakIsRememberedUntilTheNextPlugIn() {
    var bridge = ccs().charging("");
    bridge.stage.act("leak 30");
    bridge.until("Waiting_For_PEV");
    bridge.act("unplug", "");
    bridge.run(2_000);
    assertThat(bridge.all(EMERGENCY)).isNotEmpty();
    assertThat(bridge.blames("InsulationFault")).isTrue();

    bridge.act("plug", "");
    bridge.run(100);
    assertThat(bridge.blames("InsulationFault")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"interlock, EVSE, false", "estop_loop, EVSE, true", "vehicle_emergency, PEV, false"})
  void aFaultLastsUntilItIsRepaired(String fault, String origin, boolean gentle) {
    var bridge = ccs().charging("");
    bridge.act("fault", fault);
    bridge.run(100);
    assertThat(bridge.last(EMERGENCY).label("Origin")).isEqualTo(origin);
    assertThat(bridge.simulator.outlet().live()).isEqualTo(gentle);

    bridge.run(20_000);
    bridge.act("repair", "");
    assertThat(bridge.until("Waiting_For_PEV")).isEqualTo(100);
    assertThat(bridge.ending()).isEqualTo("Rushed_Stop");
  }

  @Test
  void unpluggingUnderLoadIsTheVehiclesEmergency() {
    var bridge = ccs().charging("");
    bridge.act("unplug", "");
    bridge.until("Waiting_For_PEV");

    assertThat(bridge.last(EMERGENCY).label("Origin")).isEqualTo("PEV");
  }

  @Test
  void aRebootIsSilentAndForgetsTheLimits() {
    var bridge = ccs().charging("");
    bridge.limit(10);
    bridge.act("reboot", "");
    bridge.frames.clear();
    bridge.run(14_900);
    assertThat(bridge.frames).isEmpty();
    assertThat(bridge.simulator.outlet().live()).isFalse();

    bridge.until("Initialising");
    bridge.until("Charging");
    assertThat(bridge.last("DC_Power_Control").number("Current_Range_Max")).isEqualTo(100);
  }
}
