package evse2mqtt.board.advantics.sim;

import static evse2mqtt.board.advantics.sim.ScriptedBridge.ccs;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.board.advantics.wire.Telegram;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DirectRunTest {
  private static final String CONTROL = "DC_Power_Control";
  private static final String CLOSING = "Closing_Communication";

  @ParameterizedTest
  @CsvSource({"V2, CCS", "V3, CCS", "V2, MCS", "V3, MCS", "V2, CHADEMO", "V3, CHADEMO"})
  void aChargeGoesThroughEveryState(Interface version, Inlet inlet) {
    var bridge = ScriptedBridge.dc(version, inlet).charging("sleepy");
    assertThat(bridge.simulator.describe())
        .isEqualTo("vehicle attached, Charging, battery connected, 100 A, 30 %");

    bridge.simulator.depart();
    assertThat(bridge.simulator.outlet().carAttached()).isTrue();
    bridge.run(8_000);

    assertThat(String.join(" ", bridge.states))
        .isEqualTo(
            "Initialising Not_Available Waiting_For_PEV Negotiating_Connection"
                + " Connected_With_Full_Info Insulation_Test"
                + (inlet == Inlet.CHADEMO ? "" : " Precharge")
                + " Waiting_For_Charge Charging Ending_Charge Welding_Detection"
                + " Closing_Communication Waiting_For_PEV");
    assertThat(bridge.ending()).isEqualTo("Clean_Stop");
    assertThat(bridge.simulator.outlet().carAttached()).isFalse();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "LONG_DELAYED_START")
  void noQuirkKeepsAVehicleFromCharging(Quirk quirk) {
    var bridge = ccs(quirk).charging("");
    assertThat(bridge.simulator.outlet().drawnAmperes()).isEqualTo(100);

    bridge.act("full", "");
    assertThat(bridge.until("Waiting_For_PEV")).isLessThan(6_000);
    assertThat(bridge.all("Emergency_Stop")).isEmpty();
  }

  @Test
  void version3SpellsOutEachOrder() {
    var bridge = ccs().charging("");
    bridge.act("full", "");
    bridge.until("Waiting_For_PEV");

    assertThat(bridge.all(CONTROL).stream().map(order -> order.frame().data() >> 48).distinct())
        .containsExactly(0x41L, 0x42L, 0xC1L, 0x64L, 0x48L, 0x01L, 0x81L);
  }

  @Test
  void aDelayedChargeIsSilentForAnHourAndThenRunsToItsTarget() {
    var bridge = ccs(Quirk.LONG_DELAYED_START);
    bridge.act("plug", "");
    bridge.until("Waiting_For_Charge");
    bridge.telegrams.clear();

    assertThat(bridge.until("Charging")).isEqualTo(3_600_000);
    assertThat(bridge.all(CONTROL)).hasSize(1);

    bridge.run(4_200_000);
    assertThat(bridge.simulator.describe()).isEqualTo("vehicle attached, Waiting_For_PEV, 80 %");
  }

  @ParameterizedTest
  @CsvSource({
    "CCS_Authorisation_Done, CCS_Authorisation_Process, 60000",
    "CCS_Authorisation_Valid, CCS_Authorisation_Process, 100",
    "Charge_Parameters_Done, Connected_With_Full_Info, 60000"
  })
  void aWithheldFlagEndsTheSession(String flag, String state, long afterMillis) {
    var bridge = ccs(Quirk.EXTERNAL_AUTHORISATION);
    bridge.flag(flag, false);
    bridge.act("plug", "");
    bridge.until(state);

    assertThat(bridge.until(CLOSING)).isEqualTo(afterMillis);
    assertThat(bridge.ending()).isEqualTo("Rushed_Stop");
  }

  @Test
  void theVehicleIsAnnouncedUntilItTiresOfWaitingForTheHost() {
    var bridge = ccs(Quirk.STATE_4_BEFORE_ENABLE);
    bridge.enable = false;
    bridge.act("plug", "");
    bridge.until("Insulation_Test");

    assertThat(bridge.until(CLOSING)).isEqualTo(30_000);
    assertThat(bridge.all("New_Charge_Session")).hasSizeGreaterThan(299);
    assertThat(bridge.all(CONTROL)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "leak 50, SPCC, Precharge",
    "leak 48, SPCC, Closing_Communication",
    "leak 98, HIGH_INSULATION_THRESHOLD, Closing_Communication",
    "leak 0, OWN_INSULATION_MONITOR, Precharge",
    "no_bleed, SPCC, Closing_Communication",
    "not_ready, SPCC, Closing_Communication"
  })
  void theInsulationTestJudgesThePowerStage(String trouble, Quirk quirk, String next) {
    var bridge = ccs(quirk);
    bridge.stage.act(trouble);
    bridge.act("plug", "");
    bridge.run(40_000);

    assertThat(bridge.states.get(bridge.states.indexOf("Insulation_Test") + 1)).isEqualTo(next);
  }

  @Test
  void aLimitOfZeroMeansFullCurrent() {
    var bridge = ccs().charging("");
    bridge.limit(16);
    bridge.run(100);
    assertThat(bridge.last(CONTROL).number("Current_Range_Max")).isEqualTo(16);
    assertThat(bridge.last("Charger_Status_Flags").isSet("ChargerCurrentLimit")).isTrue();

    bridge.limit(0.04);
    bridge.run(100);
    assertThat(bridge.last(CONTROL).number("Current_Range_Max")).isEqualTo(100);
  }

  @Test
  void aLimitThatFollowsAnotherTooCloselyIsDropped() {
    var bridge = ccs().charging("");
    bridge.limit(50);
    bridge.limit(10);
    bridge.run(100);
    assertThat(bridge.last(CONTROL).number("Current_Range_Max")).isEqualTo(50);
  }

  @Test
  void aStopButtonLeftPressedDoesNotStopTheNextCharge() {
    var bridge = ccs().charging("");
    bridge.flag("User_Stop_Button", true);
    assertThat(bridge.until("Ending_Charge")).isBetween(500L, 800L);
    bridge.until("Waiting_For_PEV");

    bridge.act("restart", "");
    bridge.run(30_000);
    assertThat(bridge.state()).isEqualTo("Charging");
  }

  @Test
  void aStubbornVehicleIgnoresLimitsAndStops() {
    var bridge = ccs().charging("stubborn");
    bridge.limit(10);
    bridge.act("stop", "");
    bridge.run(30_000);
    assertThat(bridge.simulator.outlet().drawnAmperes()).isEqualTo(100);
  }

  @Test
  void aPickyVehicleLeavesWhenItsCurrentDoesNotCome() {
    var bridge = ccs().charging("picky");
    bridge.run(20_000);
    bridge.stage.act("not_ready");

    assertThat(bridge.until("Ending_Charge")).isBetween(8_000L, 8_500L);
    assertThat(bridge.blames("EVChargingCurrentDifferential")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "dynamic, Range_Mode, -100, 100",
    "demanding, Range_Mode, 20, 100",
    "exporting, Target_Mode, -40, -40",
    "export_only, Range_Mode, -100, -5"
  })
  void modernVehiclesGiveRangesOrExport(String kind, String mode, double min, double max) {
    Telegram order = ccs(Quirk.BIDIRECTIONAL).charging(kind).last(CONTROL);

    assertThat(order.label("Setpoints_Mode")).isEqualTo(mode);
    assertThat(List.of(order.number("Current_Range_Min"), order.number("Current_Range_Max")))
        .containsExactly(min, max);
  }

  @Test
  void aPauseIsStandbyWithinTheSession() {
    var bridge = ccs().charging("");
    bridge.act("pause", "");
    bridge.run(60_000);
    assertThat(bridge.state()).isEqualTo("Charge_Pause");
    assertThat(bridge.simulator.outlet().drawnAmperes()).isZero();

    bridge.act("resume", "");
    assertThat(bridge.until("Charging")).isEqualTo(100);
  }

  @Test
  void loweringCanComeWithTheBatteryStillConnected() {
    var bridge = ccs(Quirk.LOWERING_WITH_BATTERY).charging("");
    bridge.act("full", "");
    bridge.until("Welding_Detection");

    assertThat(bridge.last(CONTROL).isSet("Lower_Output_Voltage")).isTrue();
    assertThat(bridge.simulator.outlet().live()).isTrue();
  }

  @Test
  void aCurrentThatWillNotFallLeavesTheContactorsClosed() {
    var bridge = ccs().charging("");
    bridge.stage.act("stuck");
    bridge.act("full", "");
    bridge.until("Ending_Charge");

    assertThat(bridge.until(CLOSING)).isEqualTo(5_000);
    assertThat(bridge.blames("PowerModuleRampDownTimeout")).isTrue();
    assertThat(bridge.last(CONTROL).label("Output_Contactors")).isEqualTo("Close");
  }

  @Test
  void chademoRemembersItsStartButtonUntilItIsAuthorised() {
    var bridge = ScriptedBridge.dc(Interface.V2, Inlet.CHADEMO);
    bridge.act("plug", "");
    bridge.run(5_000);
    assertThat(bridge.state()).isEqualTo("Waiting_For_PEV");

    bridge.flag("Start_Charge_Authorisation", false);
    bridge.flag("CHAdeMO_Start_Button", true);
    bridge.run(5_000);
    assertThat(bridge.state()).isEqualTo("Not_Available");

    bridge.flag("Start_Charge_Authorisation", true);
    assertThat(bridge.until("Negotiating_Connection")).isEqualTo(300);
  }
}
