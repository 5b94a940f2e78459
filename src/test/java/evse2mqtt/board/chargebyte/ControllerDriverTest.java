package evse2mqtt.board.chargebyte;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.evse.Rig;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControllerDriverTest {
  private static final String CURRENT = "charge-control-y:0.3.1";

  private static Rig charging(String settings, String vehicle) {
    return Rig.charging(CURRENT, settings, vehicle);
  }

  private static List<Integer> readiness(Rig evse) {
    return evse.sent("ChargeControl2").stream()
        .map(sent -> sent.value().getAsJsonObject().get("ccs_ready").getAsInt())
        .toList();
  }

  @Test
  void theControlFrameGoesOutEveryHundredMillisecondsAndAtOnceOnAChange() {
    Rig evse = charging("", "ordinary").advance(ofMillis(35));
    List<Long> times = evse.sent("ChargeControl2").stream().map(Rig.Sent::atMillis).toList();
    assertThat(
            IntStream.range(times.size() - 40, times.size())
                .mapToLong(i -> times.get(i) - times.get(i - 1)))
        .containsOnly(100L);

    evse.command("emergency_stop", "");
    assertThat(readiness(evse)).endsWith(1, 0).doesNotContain(2);
  }

  @ParameterizedTest
  @CsvSource({"0.3.1, 7470cd6cb7945af7, R7FA2E1A72DFL, 4", "0.2.4, , null, 2"})
  void infoHasWhatTheInquiriesFound(String firmware, String hash, String part, int inquiries) {
    Rig evse = Rig.idle("charge-control-y:" + firmware, "").advance(ofSeconds(10));

    assertThat(evse.each("info", "firmware")).endsWith(firmware);
    assertThat(evse.each("info", "part_number")).endsWith(part);
    assertThat(evse.last("info").get("git_hash").getAsString())
        .matches(hash == null ? "\\p{XDigit}{16}" : hash);
    assertThat(evse.sent("Inquiry")).hasSize(inquiries);
  }

  @Test
  void anUnansweredInquiryHoldsBackTheNextButNotTheControlFrame() {
    Rig evse = Rig.unattended(CURRENT, "").lose("parameter_version").startBridge();
    evse.advance(ofMillis(1200));

    assertThat(evse.sent("Inquiry")).hasSize(1);
    assertThat(readiness(evse)).hasSize(9);
    assertThat(evse.mendWire().advance(ofSeconds(1)).each("info", "part_number"))
        .endsWith("R7FA2E1A72DFL");
  }

  @Test
  void aChargeSomIsNeverToldReady() {
    Rig evse = Rig.idle(CURRENT, "").inject(HexFormat.of().parseHex("a50a0003018103000100a703"));

    evse.sim("plug").during(ofSeconds(10), DEAD);
    assertThat(evse.text("reason")).isEqualTo("wrong_firmware");
  }

  @Test
  void temperaturesAreNullUntilTheyAreMeasuredAndNothingElseIsMadeUp() {
    Rig evse = Rig.idle(CURRENT, "").sim("temperature", "2 -12.5").advance(ofSeconds(5));

    assertThat(evse.all("telemetry")).noneMatch(json -> json.contains(":0.0"));
    assertThat(evse.last("telemetry").toString())
        .contains(
            "\"power_w\":null",
            "\"energy_wh\":null",
            "\"currents_a\":null",
            "\"pt1000_1\":23.0,\"pt1000_2\":-12.5");
    assertThat(evse.state().toString())
        .contains("\"phases\":null", "\"offered_current_a\":null", "\"limits\":[]");
  }

  @ParameterizedTest
  @CsvSource({"stop, PRESS, session_ended", "set_enabled, false, disabled"})
  void aStopAsksFirstAndWithdrawsReadyOnceTheVehicleHasLetGo(
      String command, String value, String reason) {
    Rig evse = charging("", "ordinary").command(command, value);
    assertThat(evse.last("event").toString())
        .contains("\"type\":\"stop_requested\"", "\"reason\":\"" + reason, "\"within_s\":10.0");
    assertThat(evse.text("step")).isEqualTo("stop_requested");

    evse.during(ofSeconds(5), LIVE).sim("full").advance(ofMillis(300));
    assertThat(readiness(evse)).endsWith(0);
    evse.sim("hungry").during(ofSeconds(20), DEAD);
    assertThat(evse.all("board/ChargeState2")).noneMatch(json -> json.contains("\"ce_state\":6"));
    assertThat(evse.each("event", "type")).containsOnlyOnce("stop_requested");
  }

  @Test
  void theWaitIsBoundedAndTheSessionLastsAsLongAsThePower() {
    Rig evse = charging("stop_timeout_s: 60", "stubborn").command("stop", "PRESS");

    evse.during(ofMillis(59_900), LIVE);
    assertThat(evse.each("event", "type")).doesNotContain("session_ended");
    assertThat(evse.until(DEAD)).isLessThan(ofMillis(200));
  }

  @Test
  void aPauseThatIsLiftedInTimeNeverInterrupts() {
    Rig evse = charging("", "ordinary").command("set_enabled", "false").advance(ofSeconds(9));

    evse.command("set_enabled", "true").during(ofSeconds(30), LIVE);
  }

  @Test
  void aBoardThatIgnoresNotReadyIsReset() {
    Rig evse = charging("", "stubborn").sim("fault", "stuck_ready").command("emergency_stop", "");

    assertThat(evse.until(DEAD)).isLessThan(ofMillis(1200));
    evse.during(ofSeconds(30), DEAD);
    assertThat(evse.faults()).containsExactly("emergency_stop", "not_ready_ignored");
  }

  @ParameterizedTest
  @CsvSource({
    "emergency_input, emergency_input",
    "hv_ready, hv_ready_malfunction",
    "ce_range, ce_malfunction app_cp_pp_ce_out_of_range",
    "id_range, id_malfunction app_cp_pp_id_out_of_range",
    "id_lost, internal_error app_safety_state_c_without_id",
    "sensor, sensor_1_malfunction app_temp_open_circuit"
  })
  void safeStateIsNamedAndLastsUntilTheUnplug(String defect, String faults) {
    Rig evse = charging("", "ordinary").sim("fault", defect).advance(ofSeconds(2));
    assertThat(evse.faults()).startsWith(faults.split(" ")[0]).contains(faults.split(" "));
    evse.sim("repair").during(ofMinutes(1), DEAD);
    assertThat(evse.resetPulses()).isOne();

    assertThat(evse.sim("unplug").advance(ofSeconds(3)).text("status")).isEqualTo("available");
    assertThat(evse.sim("plug").until(LIVE)).isLessThan(ofSeconds(2));
    assertThat(evse.resetPulses()).isEqualTo(2);
  }

  @Test
  void anErrorThatRepeatsEveryFewMillisecondsIsToldOnceAndThenThinned() {
    Rig evse = charging("", "ordinary").sim("fault", "ce_range").advance(ofSeconds(5));

    assertThat(evse.all("board/ErrorMessage")).hasSizeBetween(1, 7);
    assertThat(evse.all("event").stream().filter(json -> json.contains("ce_out_of_range")))
        .hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"reset", "clear_faults"})
  void safeStateEndsOnCommandAndOnlyIfItsCauseHasGone(String command) {
    Rig evse = charging("", "ordinary").sim("temperature", "3 90").advance(ofSeconds(5));
    evse.command(command, "PRESS").advance(ofSeconds(5));
    assertThat(evse.faults()).contains("sensor_3_over_temperature");
    assertThat(evse.outlet().live()).isFalse();

    evse.sim("temperature", "3 30").during(ofMinutes(1), DEAD).command(command, "PRESS");
    assertThat(evse.until(LIVE)).isLessThan(ofSeconds(5));
  }

  @Test
  void aRestartOfTheBridgeIsNoWayOutOfSafeState() {
    Rig evse = charging("", "ordinary").sim("fault", "emergency_input").advance(ofSeconds(1));

    evse.sim("repair").killBridge().startBridge().during(ofMinutes(1), DEAD);
    assertThat(evse.faults()).containsExactly("emergency_input");
  }

  @Test
  void afterAResetAVehicleThatStillAsksGetsNothingUntilItHasLetGo() {
    Rig evse = charging("stop_timeout_s: 0", "stubborn").command("reset", "PRESS");
    evse.advance(ofMillis(100)).during(ofSeconds(30), DEAD);
    assertThat(evse.text("reason")).isEqualTo("waiting_for_vehicle_to_let_go");

    evse.sim("full").advance(ofSeconds(1)).sim("hungry");
    assertThat(evse.until(LIVE)).isLessThan(ofSeconds(2));
  }

  @Test
  void aRebootThatNobodyAskedForIsFollowedByNotReady() {
    Rig evse = charging("", "stubborn").sim("reboot");

    evse.advance(ofMillis(400)).during(ofSeconds(30), DEAD);
    assertThat(evse.each("event", "type")).containsOnlyOnce("board_rebooted");
  }

  @Test
  void aTimeoutNeedsAnOperatorOnlyIfItInterruptedAVehicle() {
    Rig idle = Rig.idle(CURRENT, "").passToBoardOnly(sent -> false);
    idle.until(outlet -> !idle.faults().isEmpty());
    assertThat(idle.mendWire().advance(ofSeconds(3)).text("status")).isEqualTo("available");

    Rig busy = charging("", "ordinary").passToBoardOnly(sent -> false).advance(ofSeconds(2));
    busy.mendWire().during(ofMinutes(1), DEAD);
    assertThat(busy.faults()).contains("communication_timeout");
  }

  @Test
  void aBadParameterBlockIsFatalThoughTheBoardRunsOn() {
    Rig evse = Rig.unattended(CURRENT, "").sim("fault", "parameter_block").startBridge();
    evse.advance(ofSeconds(2)).sim("plug").during(ofSeconds(10), DEAD);
    evse.command("clear_faults", "PRESS").during(ofSeconds(10), DEAD);
    evse.sim("unplug").advance(ofSeconds(2)).sim("plug").during(ofSeconds(10), DEAD);
    assertThat(evse.faults()).containsExactly("mw_param_no_block");

    evse.lose("module").command("reset", "PRESS").during(ofSeconds(10), DEAD);

    evse.killBridge().sim("repair").startBridge().advance(ofSeconds(3));
    assertThat(evse.command("clear_faults", "PRESS").until(LIVE)).isLessThan(ofSeconds(3));
  }

  @Test
  void aResetLineThatFailsIsAFaultWithItsCause() {
    Rig evse = Rig.unattended(CURRENT, "").failResets("ra-update was not found.").startBridge();
    evse.advance(ofSeconds(3)).sim("plug").during(ofSeconds(10), DEAD);

    assertThat(evse.faults()).containsExactly("reset_failed");
    assertThat(evse.text("message")).endsWith("ra-update was not found.");
  }

  @Test
  void aSilentBoardCanBeResetByItsLine() {
    Rig evse = Rig.idle(CURRENT, "").sim("fault", "silence");
    evse.untilStatus("offline");

    assertThat(evse.command("reset", "PRESS").resetPulses()).isEqualTo(2);
  }

  @Test
  void theBoardCommandTakesThisBoardsPacketsOnly() {
    Rig evse = Rig.idle(CURRENT, "maintenance: true");

    evse.command("board", "{\"message\": \"Inquiry\", \"fields\": {\"packet_id\": 22}}")
        .advance(ofMillis(100));
    assertThat(evse.last("board/ChipInfo").has("mcu_version")).isTrue();
    for (String bad :
        List.of(
            "{'message': 'ChargeControl1', 'fields': {}}",
            "{'message': 'ChargeControl2', 'fields': {'ccs_ready': 16}}",
            "{'message': 'Inquiry', 'fields': {'packet': 1}}",
            "ver?")) {
      assertThat(evse.refusal("board", bad.replace('\'', '"'))).isEqualTo("bad_value");
    }
  }

  @Test
  void aStartThatWasNotHeardIsRepeatedSoThatABadBlockIsNotMissed() {
    Rig evse = Rig.unattended(CURRENT, "").sim("fault", "parameter_block").startBridge();

    evse.linkDown().advance(ofMillis(200)).linkUp().sim("plug").during(ofSeconds(20), DEAD);
    assertThat(evse.faults()).containsExactly("mw_param_no_block");
  }

  @Test
  void aResetThatDoesNothingIsAFault() {
    Rig evse = Rig.idle(CURRENT, "").slowResets(1_000_000, 0).command("reset", "PRESS");

    assertThat(evse.advance(ofSeconds(30)).faults()).contains("reset_failed");
    assertThat(evse.resetPulses()).isEqualTo(4);
  }

  @Test
  void aBoardThatNeitherObeysNorResetsIsLeftToTimeOut() {
    Rig evse = charging("", "stubborn").failResets("Busy.").sim("fault", "stuck_ready");

    assertThat(evse.command("emergency_stop", "").until(DEAD)).isLessThan(ofMillis(2500));
    assertThat(evse.during(ofMinutes(1), DEAD).resetPulses()).isLessThan(4);
  }

  @Test
  void nothingIsClearedOrReadyUntilTheRestartedBoardHasMeasured() {
    Rig evse =
        Rig.idle(CURRENT, "")
            .sim("plug", "manual")
            .sim("temperature", "3 88")
            .advance(ofSeconds(5));
    int before = readiness(evse).size();

    evse.command("clear_faults", "PRESS").advance(ofSeconds(10));

    assertThat(readiness(evse).stream().skip(before)).containsOnly(0);
    assertThat(evse.each("event", "type")).doesNotContain("fault_cleared");
  }

  @Test
  void anUnplugShowsEvenWithTheLineShorted() {
    Rig evse =
        Rig.idle(CURRENT, "authorization: required").command("authorize", "first").sim("plug");
    evse.until(LIVE);
    evse.sim("fault", "ce_short").advance(ofSeconds(1)).sim("unplug").advance(ofSeconds(5));

    evse.sim("plug").advance(ofSeconds(1)).sim("repair").during(ofMinutes(1), DEAD);
  }

  @ParameterizedTest
  @CsvSource({"10, 20", "150, 150", "1500, 2000", "20, 0", "100, 9000"})
  void whatTheBoardSaysBeforeItsResetIsNoFault(long actAfterMillis, long endAfterMillis) {
    Rig evse = charging("stop_timeout_s: 1", "ordinary").slowResets(actAfterMillis, endAfterMillis);
    evse.shutDownBridge();
    evse.advance(ofSeconds(5)).startBridge().until(LIVE);
    evse.command("reset", "PRESS").until(DEAD);
    evse.until(LIVE);

    assertThat(evse.each("event", "type")).doesNotContain("fault_raised");
  }

  @Test
  void anUnplugOrATimeoutDuringAnOutageIsMadeUpFor() {
    Rig evse = charging("", "ordinary").sim("fault", "emergency_input").advance(ofSeconds(1));
    evse.sim("repair").linkDown().sim("unplug").advance(ofMillis(400)).linkUp();
    assertThat(evse.untilStatus("available")).isLessThan(ofSeconds(3));

    for (int outage = 0; outage < 2; outage++) {
      evse.linkDown().advance(ofSeconds(2)).linkUp().advance(ofMillis(350));
    }
    assertThat(evse.untilStatus("available")).isLessThan(ofSeconds(5));
  }

  @Test
  void aShutdownThatShortensTheWaitSaysSo() {
    Rig evse = charging("stop_timeout_s: 60", "stubborn").command("stop", "PRESS");
    evse.advance(ofSeconds(1)).shutDownBridge();

    assertThat(
            evse.all("event").stream()
                .filter(json -> json.contains("stop_requested"))
                .map(json -> json.replaceAll(".*within_s", "")))
        .containsExactly("\":60.0}", "\":7.0}");
  }
}
