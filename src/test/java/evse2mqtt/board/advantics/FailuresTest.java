package evse2mqtt.board.advantics;

import static evse2mqtt.board.advantics.Bus.enables;
import static evse2mqtt.evse.Outlets.LIVE;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.charging.dc.Setpoint.Mode;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Rig;
import evse2mqtt.sim.Outlet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Emergency stops, and the loss of the controller, the power stage or the bridge. */
@ParameterizedClass
@EnumSource(Interface.class)
class FailuresTest {
  private static final Predicate<Outlet> NO_CURRENT = outlet -> outlet.drawnAmperes() == 0;

  @Parameter private Interface version;

  private Rig charging(String settings) {
    return Bus.charging(version, settings, "ordinary");
  }

  private static List<String> voltagesTold(Rig evse) {
    return Bus.sent(evse, "Power_Modules_Status", "Present_Voltage");
  }

  @Test
  void theStatusAndTheSetpointGoOutEveryHundredMillisecondsIdleOrNot() {
    Rig evse = Bus.ccs(version, "power_stage: mqtt");
    evse.advance(ofSeconds(5)).arrive("ordinary").advance(ofSeconds(30));
    evse.stage().feedbackFilter = json -> null;
    evse.advance(ofSeconds(30));

    List<Long> times = evse.sent("Power_Modules_Status").stream().map(Rig.Sent::atMillis).toList();
    assertThat(IntStream.range(1, times.size()).mapToLong(i -> times.get(i) - times.get(i - 1)))
        .allMatch(gap -> gap <= 100);
    assertThat(times).hasSizeBetween(665, 675);
    assertThat(evse.all("power_stage/setpoint"))
        .hasSizeBetween(670, 690)
        .last()
        .asString()
        .endsWith(
            "\"mode\":\"off\",\"voltage_v\":0.0,\"current_a\":0.0,\"contactors_closed\":false,\"valid_for_ms\":500}");
  }

  @Test
  void aBridgeThatHangsIsNoticedByBothWatchdogs() {
    Rig evse = charging("").killBridge();

    assertThat(evse.until(NO_CURRENT)).isLessThanOrEqualTo(ofMillis(505));
    assertThat(evse.advance(ofSeconds(1)).inlet().live()).isFalse();
  }

  @Test
  void aBridgeThatFindsAChargeUnderWayDoesNotResumeIt() {
    Rig evse = charging("").killBridge().startBridge().advance(ofMillis(100));

    evse.during(ofSeconds(30), NO_CURRENT);
    assertThat(enables(evse)).containsExactly("Not_Allowed", "Allowed", "Not_Allowed");
  }

  @ParameterizedTest
  @CsvSource({
    "vehicle_emergency, vehicle_emergency_stop",
    "interlock, controller_emergency_stop",
    "estop_loop, controller_emergency_stop"
  })
  void anEmergencyStopOfTheOtherSideCutsThePowerAndKeepsItOff(String cause, String fault) {
    Rig evse = charging("").sim("fault", cause);

    assertThat(evse.until(NO_CURRENT)).isLessThan(ofMillis(120));
    evse.during(ofSeconds(20), NO_CURRENT);
    assertThat(enables(evse)).endsWith("Not_Allowed");
    assertThat(evse.faults()).containsExactly(fault);

    evse.sim("repair")
        .advance(ofSeconds(10))
        .depart()
        .advance(ofSeconds(10))
        .arrive("ordinary")
        .until(LIVE);
  }

  @Test
  void ourOwnEmergencyStopReachesTheControllerAndTheOutputIsThenDischarged() {
    Rig evse = charging("").command("emergency_stop", "");

    assertThat(evse.outlet()).matches(NO_CURRENT);
    assertThat(enables(evse)).endsWith("Not_Allowed");
    assertThat(evse.advance(ofSeconds(8)).all("board/Emergency_Stop")).isNotEmpty();
    assertThat(evse.stage().output().voltageV()).isLessThan(10);
  }

  @Test
  void aLeakDuringTheChargeIsPassedOnAndStopsIt() {
    assertThat(charging("").sim("stage", "leak 20").until(NO_CURRENT)).isLessThan(ofMillis(300));
  }

  @Test
  void thePowerGoesOffTwoHundredMillisecondsAfterTheControllersLastStatus() {
    Rig evse = charging("").lose("\"State\"");
    Bus.inject(evse, version.blank("Advantics_Controller_Status", 1).with("State", "Charging"));

    assertThat(evse.until(NO_CURRENT)).isEqualTo(ofMillis(200));
    evse.mendWire().during(ofSeconds(30), NO_CURRENT);
    assertThat(evse.faults()).contains("controller_silent");
  }

  @Test
  void aLongerTimeoutRidesOutALostFrameAndAnIdleControllerMayLoseAny() {
    charging("controller_timeout_s: 0.3").sim("fault", "drop_status").during(ofSeconds(5), LIVE);

    Rig idle = Bus.ccs(version, "");
    JsonObject before = idle.state();
    assertThat(
            idle.lose("\"State\"").advance(ofMillis(600)).mendWire().advance(ofSeconds(1)).state())
        .isEqualTo(before);
  }

  @Test
  void aSetpointNeverTimesOut() {
    charging("").lose("Target_Voltage").during(ofMinutes(2), outlet -> outlet.drawnAmperes() == 80);
  }

  @Test
  void aLostStandbyDoesNotLeaveTheCurrentOn() {
    Rig evse = charging("").lose("Target_Voltage").sim("full");

    assertThat(evse.until(NO_CURRENT)).isLessThan(ofSeconds(1));
  }

  @Test
  void aRebootInMidChargeCutsThePowerAndTheControllerIsToldEverythingAgain() {
    Rig evse = charging("").sim("reboot");

    assertThat(evse.until(NO_CURRENT)).isLessThanOrEqualTo(ofMillis(200));
    evse.during(ofSeconds(20), NO_CURRENT)
        .depart()
        .advance(ofSeconds(10))
        .arrive("ordinary")
        .advance(ofSeconds(30));
    assertThat(evse.outlet().drawnAmperes()).isEqualTo(80);
    assertThat(evse.each("event", "type")).containsOnlyOnce("board_rebooted");
  }

  @ParameterizedTest
  @CsvSource({
    "silence, power_stage_silent, 505",
    "garbage, power_stage_malformed, 110",
    "fault, power_stage_fault, 110",
    "not_ready, power_stage_not_ready, 110"
  })
  void troubleInThePowerStageAbortsTheChargeAndSaysWhyUntilTheUnplug(
      String trouble, String fault, long withinMillis) {
    Rig evse = charging("").sim("stage", trouble);

    assertThat(evse.until(outlet -> evse.stage().output().mode() == Mode.OFF))
        .isLessThanOrEqualTo(ofMillis(withinMillis));
    evse.advance(ofSeconds(1)).sim("stage", "repair").during(ofSeconds(30), NO_CURRENT);
    assertThat(evse.faults()).startsWith(fault);
    evse.depart().advance(ofSeconds(10)).arrive("ordinary").until(LIVE);
  }

  @Test
  void withoutFeedbackTheControllerIsToldTheLastRealVoltageAndNoGoodInsulation() {
    Rig evse = charging("").sim("stage", "silence");
    String last = voltagesTold(evse).get(voltagesTold(evse).size() - 1);
    int before = voltagesTold(evse).size();
    evse.advance(ofSeconds(20));

    assertThat(voltagesTold(evse).stream().skip(before)).containsOnly(last);
    assertThat(Bus.sent(evse, "Power_Modules_Status", "Insulation_Resistance")).endsWith("0");
    assertThat(evse.last("telemetry").get("voltages_v").isJsonNull()).isTrue();

    evse = charging("").killBridge().sim("stage", "silence");
    before = voltagesTold(evse).size();
    assertThat(voltagesTold(evse.startBridge().advance(ofSeconds(2))))
        .as("A live output that was never measured")
        .hasSize(before);
  }

  @Test
  void aStageThatIgnoresItsSetpointIsSwitchedOff() {
    Rig evse = charging("").sim("stage", "stuck").command("set_current", "20");

    assertThat(evse.until(NO_CURRENT)).isBetween(ofSeconds(10), ofSeconds(11));
    assertThat(evse.faults()).startsWith("power_stage_over_current");
  }

  @Test
  void anOutputThatStaysLiveIsAFaultAndIsNotBledForEver() {
    Rig evse = charging("").sim("stage", "no_bleed").sim("full").advance(ofSeconds(20));

    assertThat(evse.faults()).containsExactly("output_not_discharged");
    assertThat(evse.stage().output().mode()).isEqualTo(Mode.OFF);
    assertThat(evse.advance(ofSeconds(50)).faults()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              "seq":\\d+           | "seq":7001                 | power_stage_silent
              "seq":\\d+           | "seq":99999999             | power_stage_silent
              "seq":\\d+           | "seq":null                 | power_stage_silent
              "seq":\\d+           | "seq":1,"fault":"hot"      | power_stage_malformed
              "seq":\\d+,          | ''                         | power_stage_malformed
              true                 | "yes"                      | power_stage_malformed
              "voltage_v":[^,]+    | "voltage_v":null           | power_stage_malformed
          "voltage_v":         | "voltage_v":-              | power_stage_malformed
              "current_a":[^,]+    | "current_a":"80"           | power_stage_malformed
              "current_a":[^,]+    | "current_a":NaN            | power_stage_malformed
              "current_a":[^,]+    | "current_a":1e999          | power_stage_malformed
              ,"insulation.*       | }                          | power_stage_malformed
              }                    | ,"fault":{"code":7}}       | power_stage_fault
              "voltage_v":[^,]+    | "voltage_v":600            | power_stage_over_voltage
          """)
  void feedbackOverMqttThatProvesNothingStopsTheCharge(
      String pattern, String replacement, String fault) {
    Rig evse = charging("power_stage: mqtt");
    evse.stage().feedbackFilter = json -> json.replaceFirst(pattern, replacement);

    assertThat(evse.until(NO_CURRENT)).isLessThanOrEqualTo(ofMillis(505));
    assertThat(evse.faults()).startsWith(fault);
  }

  @Test
  void feedbackThatKeepsNamingTheSameSetpointGoesStale() {
    Rig evse = charging("power_stage: mqtt");
    var first = new AtomicReference<String>();
    evse.stage().feedbackFilter = json -> first.updateAndGet(kept -> kept == null ? json : kept);

    assertThat(evse.until(NO_CURRENT)).isBetween(ofMillis(500), ofMillis(605));
  }

  @Test
  void noVehicleIsLetInWhileThePowerStageIsAway() {
    Rig evse =
        Bus.ccs(version, "")
            .sim("stage", "silence")
            .advance(ofSeconds(1))
            .arrive("ordinary")
            .advance(ofMinutes(2));
    assertThat(List.of(evse.text("status"), evse.text("step")))
        .containsExactly("faulted", "not_available");

    evse.sim("stage", "repair").until(LIVE);
  }

  @Test
  void aPulledPlugCutsThePowerEvenIfNoEmergencyIsHeard() {
    Rig evse = charging("");

    Bus.inject(evse, version.blank("CCS_Extra_Information", 1).with("CP_State", "A"));

    assertThat(evse.outlet()).matches(NO_CURRENT);
  }

  @Test
  void anOutageIsNoUnplugSoAStoppedVehicleStaysStopped() {
    Rig evse = charging("").command("stop", "PRESS").advance(ofSeconds(20));

    evse.linkDown().linkUp().advance(ofSeconds(2)).sim("reboot").during(ofSeconds(50), NO_CURRENT);
    evse.killBridge().startBridge().during(ofSeconds(30), NO_CURRENT);
    assertThat(evse.text("reason")).isEqualTo("session_ended");
  }

  @Test
  void theOutputIsDischargedAfterAShutdownACrashOrLostFeedback() {
    Rig leaving = Bus.charging(version, "", "stubborn");
    leaving.shutDownBridge();
    Rig crashed =
        charging("").killBridge().advance(ofSeconds(2)).startBridge().advance(ofSeconds(10));
    Rig blind = charging("").sim("stage", "silence").advance(ofSeconds(10));

    assertThat(List.of(leaving, crashed, blind))
        .allMatch(evse -> evse.stage().output().voltageV() < 10);
  }

  @Test
  void aBridgeThatWasHeldUpReadsWhatIsWaitingBeforeItBlamesTheController() {
    Rig evse = charging("").holdUpBridge(ofMillis(210)).take(Input.Signal.STEP);

    Bus.inject(evse, version.blank("Advantics_Controller_Status", 1).with("State", "Charging"))
        .during(ofSeconds(2), LIVE);
  }

  @Test
  void feedbackThatComesAndGoesBeforeTheChargeIsOneFaultAndOnlyDelaysIt() {
    Rig evse = Bus.ccs(version, "").arrive("ordinary");
    Bus.untilStep(evse, "negotiating");
    for (int i = 0; i < 10; i++) {
      evse.sim("stage", "garbage")
          .advance(ofMillis(110))
          .sim("stage", "repair")
          .advance(ofMillis(300));
    }

    evse.until(LIVE);
    assertThat(evse.each("event", "type")).containsOnlyOnce("fault_raised");
  }
}
