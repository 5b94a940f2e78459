package evse2mqtt.integration.everest.station;

import static evse2mqtt.integration.everest.station.ScriptedEverest.E2M;
import static evse2mqtt.integration.everest.station.ScriptedEverest.LIMITS_BEAT;
import static evse2mqtt.integration.everest.station.ScriptedEverest.OLDER;
import static evse2mqtt.integration.everest.station.ScriptedEverest.VAR;
import static evse2mqtt.integration.everest.station.ScriptedEverest.VERSIONED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import evse2mqtt.board.Direction;
import evse2mqtt.capture.Recorder;
import evse2mqtt.evse.Rig;
import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.integration.everest.Vectors;
import evse2mqtt.json.Lenient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Single messages, to and from an EVerest that obeys nothing. */
class StationMessagesTest {
  private static ScriptedEverest charging(String settings) {
    return new ScriptedEverest(VERSIONED + ";" + settings)
        .say(Vectors.message("station_session_info", "manager_1"));
  }

  /** A client chooses its own reply id and date. */
  private static JsonElement comparable(String payload) {
    return JsonParser.parseString(
        payload
            .replaceAll("reply/\\w+", "reply/ID")
            .replace("evse_api_1", "manager_1")
            .replaceAll("20\\d\\d-[\\d-]+T[\\d:.]+Z", "DATE"));
  }

  private static void assertProduced(ScriptedEverest everest, String vector, String module) {
    EverestMessage expected = Vectors.message(vector, module);
    assertThat(everest.heard(expected.topic()))
        .map(StationMessagesTest::comparable)
        .contains(comparable(expected.payload()));
  }

  @Test
  void theVectorsFromEverestAreUnderstood() {
    ScriptedEverest everest = new ScriptedEverest(VERSIONED);
    Rig evse = everest.evse;
    assertThat(evse.text("reason")).isEqualTo("pilot_unknown");

    everest.say(Vectors.message("station_session_event", "manager_1"));
    assertThat(evse.text("status")).isEqualTo("charging");
    everest.events("ChargingPausedEV").say(Vectors.message("station_session_info", "manager_1"));
    assertThat(evse.text("status")).isEqualTo("charging");
    everest.say(Vectors.message("station_enforced_limits", "manager_1"));
    assertThat(evse.advance(ofSeconds(6)).text("offered_current_a")).isEqualTo("13.0");
    everest.say(E2M + "reply/evse2mqtt", Vectors.message("station_pause_reply", "any").payload());
    assertThat(evse.all("board/reply")).containsExactly("{\"value\":true}");
    assertThat(evse.evse().badFrames()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "set_enabled, false, station_pause_request, manager_1",
    "stop, PRESS, station_stop_request, manager_1",
    "set_current, 13, limit_13A, limits_1"
  })
  void theVectorsToEverestAreProduced(String command, String value, String vector, String module) {
    ScriptedEverest everest = charging("");
    everest.evse.command(command, value);
    assertProduced(everest, vector, module);
  }

  @Test
  void itIsDisabledOnlyOnceThePowerIsOff() {
    ScriptedEverest everest = charging("");
    everest.evse.command("set_available", "false").advance(ofSeconds(3));
    assertThat(everest.heard("enable_disable")).isEmpty();

    everest.events("TransactionFinished");
    assertProduced(everest, "station_disable_request", "manager_1");
  }

  @Test
  void theLimitIsRemovedOnlyByTheBoardCommand() {
    ScriptedEverest everest = charging("maintenance: true");
    String fields = Vectors.message("limit_removed", "limits_1").payload();
    everest.evse.command("set_current", "13").command("release", "PRESS");
    assertThat(everest.heard("set_external_limits")).last().asString().contains("\"value\":16.0");

    everest.evse.command(
        "board", "{\"message\":\"set_external_limits\",\"fields\":" + fields + "}");
    assertProduced(everest, "limit_removed", "limits_1");
  }

  @Test
  void theOlderModuleIsSentWhatItTookInTheRecording() {
    var everest = new ScriptedEverest(OLDER).say(VAR + "session_info", "{'state':'Charging'}");
    everest.evse.command("set_current", "10").command("set_enabled", "false");
    everest.evse.command("set_enabled", "true").advance(ofSeconds(1)).command("stop", "PRESS");

    assertThat(Vectors.CHARGE)
        .filteredOn(line -> Lenient.text(line, "topic").startsWith("everest_api/evse_1/cmd/"))
        .hasSize(4)
        .allSatisfy(
            line ->
                assertThat(everest.heard(Lenient.text(line, "topic")))
                    .map(payload -> payload.replace(".0", ""))
                    .contains(Lenient.text(line, "payload")));
  }

  @Test
  void decodeReadsEveryVector() throws Exception {
    var transcript = new EverestStation().protocols().get(0).transcript(Direction.FROM_BOARD);
    for (JsonElement vector : Vectors.API) {
      EverestMessage message = Vectors.message(Lenient.text(vector, "name"), "any");
      JsonElement fields =
          transcript.read("site/" + message.topic() + " " + message.payload()).fields();
      assertThat(message.json().isJsonObject() ? fields : Lenient.at(fields, "value"))
          .isEqualTo(Lenient.at(vector, "payload"));
    }
    assertThat(transcript.read(VAR + "selected_protocol IEC61851-1").fields())
        .hasToString("{\"value\":\"IEC61851-1\"}");
  }

  @Test
  void bothModulesGetACheckEverySecondAndNeverFalse() {
    ScriptedEverest everest = charging("");
    everest.heard.clear();
    everest.evse.advance(ofSeconds(10));

    assertThat(everest.heard("manager_1/m2e/communication_check")).hasSize(10).containsOnly("true");
    assertThat(everest.heard("limits_1/m2e/communication_check")).hasSize(10).containsOnly("true");
  }

  @Test
  void withNoHeartbeatItIsOfflineAndIsStillSentChecksAndNoCurrent() {
    ScriptedEverest everest = charging("");
    everest.repeated.clear();
    assertThat(everest.evse.untilStatus("offline")).isLessThanOrEqualTo(ofMillis(3100));
    everest.heard.clear();
    everest.evse.advance(ofSeconds(4));

    assertThat(everest.heard("manager_1/m2e/communication_check")).hasSize(4);
    assertThat(everest.heard("set_external_limits")).isNotEmpty().allMatch(l -> l.contains(":0.0"));
  }

  @Test
  void whenTheHeartbeatReturnsItIsAskedAndLimitedAtOnceAndNoStaleStateIsShown() {
    ScriptedEverest everest = charging("");
    everest.repeated.clear();
    everest.evse.untilStatus("offline");
    everest.heard.clear();
    everest.say(E2M + "heartbeat", "{}");

    assertThat(everest.heard("session_info/get")).hasSize(1);
    assertThat(everest.heard("set_external_limits")).singleElement().asString().contains(":16.0");
    assertThat(everest.evse.text("reason")).isEqualTo("pilot_unknown");
  }

  @Test
  void aHeartbeatCounterThatFallsIsARestartAndEndsTheSession() {
    ScriptedEverest everest = charging("").say(E2M + "heartbeat", "41");
    everest.heard.clear();
    everest.say(E2M + "heartbeat", "0").evse.advance(ofMillis(100));

    assertThat(everest.evse.each("event", "type")).contains("board_rebooted", "session_ended");
    assertThat(everest.heard("set_external_limits")).hasSize(1);
  }

  @Test
  void eachModuleHasALivenessOfItsOwn() {
    ScriptedEverest everest = charging("");
    everest.repeated.remove(LIMITS_BEAT);
    everest.evse.untilStatus("faulted");

    assertThat(everest.evse.faults()).containsExactly("everest_limits_silent");
    assertThat(everest.heard("pause_charging")).hasSize(1);
  }

  @Test
  void aMaximumOfNothingBeforeTheCapabilitiesIsNoRating() {
    ScriptedEverest everest = charging("");
    everest.say(E2M + "hw_capabilities", "{'min_current_A_import':0,'max_current_A_import':0}");
    assertThat(everest.evse.text("status")).isEqualTo("charging");

    everest.say(E2M + "hw_capabilities", "{'min_current_A_import':6,'max_current_A_import':13}");
    assertThat(everest.evse.text("limited_by")).isEqualTo("board");
    assertThat(everest.heard("set_external_limits")).last().asString().contains(":13.0");
  }

  @Test
  void noRequestLacksItsReplyTo() {
    ScriptedEverest everest = charging("maintenance: true");
    Rig evse = everest.evse.command("set_enabled", "false").command("set_enabled", "true");
    evse.advance(ofSeconds(1)).command("board", "{\"message\":\"pause_charging\",\"fields\":{}}");
    evse.command("unlock", "PRESS").command("set_available", "false");
    everest.events("TransactionFinished");

    assertThat(everest.heard)
        .filteredOn(sent -> !sent.topic().matches(".*(communication_check|set_external_limits)"))
        .hasSizeGreaterThanOrEqualTo(9)
        .allMatch(
            sent -> Lenient.text(sent.json(), "headers", "replyTo").startsWith(E2M + "reply/"));
  }

  @Test
  void aMeterValueThatIsAStringDoesNotVoidItsEvent() {
    var everest = new ScriptedEverest(VERSIONED);
    everest.say(
        E2M + "session_event",
        "{'event':'TransactionStarted','transaction_started':{'meter_value':'{\\'a\\':1}',"
            + "'id_tag':{'id_token':{'value':'04A1'}}}}");

    assertThat(everest.evse.last("session").get("token").getAsString()).isEqualTo("04A1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"SessionResumed:", "SessionResumed", "Deauthorized", "Enabled"})
  void sessionResumedWithItsColonAndOtherEventsLeaveAChargeAlone(String event) {
    Rig evse = charging("").events(event).evse;

    assertThat(evse.text("status")).isEqualTo("charging");
    assertThat(evse.evse().badFrames()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "session_info | {",
        "session_info | {\"state\":7}",
        "session_event | []",
        "powermeter | {\"energy_Wh_import\":{\"total\":\"NaN\"}}",
        "powermeter | {\"energy_Wh_import\":{\"total\":1e999}}"
      })
  void whatCannotBeReadIsCountedAndChangesNothing(String name, String payload) {
    Rig evse = charging("").say(E2M + name, payload).evse;

    assertThat(evse.text("status")).isEqualTo("charging");
    assertThat(evse.evse().badFrames()).isOne();
  }

  @Test
  void theOlderModulesPreparingIsNoSessionBeforeTheTransaction() {
    var everest = new ScriptedEverest(OLDER);
    everest.say(VAR + "session_info", "{'state':'Preparing','charged_energy_wh':47}");
    everest.say(VAR + "session_info", "{'state':'AuthRequired','charged_energy_wh':47}");

    assertThat(everest.evse.each("event", "type")).containsExactly("plugged");
  }

  @Test
  void aCarThatWasSwappedInAnOutageGetsASessionOfItsOwn() {
    var everest = new ScriptedEverest(OLDER);
    everest.say(VAR + "session_info", "{'state':'Charging','charged_energy_wh':900}");
    everest.evse.linkDown().advance(ofSeconds(20)).linkUp();
    everest.say(VAR + "session_info", "{'state':'Charging','charged_energy_wh':12}");

    assertThat(everest.evse.advance(ofSeconds(16)).text("session_id")).isEqualTo("garage-2");
  }

  @Test
  void aStopThatAnOutageHasCutShortIsNotSentToTheNextCar() {
    var everest = new ScriptedEverest(OLDER);
    everest.say(VAR + "session_info", "{'state':'Charging','charged_energy_wh':900}");
    everest.evse.command("stop", "PRESS").linkDown().advance(ofSeconds(20)).linkUp();
    everest.say(VAR + "session_info", "{'state':'Charging','charged_energy_wh':12}");

    assertThat(everest.heard("stop_charging")).hasSize(1);
  }

  @Test
  void aLowerLimitIsNotShownAsOfferedBeforeTheDutyMayHaveFollowed() {
    ScriptedEverest everest = charging("");
    everest.evse.command("set_current", "13");
    everest.say(Vectors.message("station_enforced_limits", "manager_1"));

    assertThat(everest.evse.advance(ofSeconds(5)).text("offered_current_a")).isEqualTo("16.0");
    assertThat(everest.evse.advance(ofMillis(200)).text("offered_current_a")).isEqualTo("13.0");
  }

  @Test
  void aMeterThatIsResetOrLeapsAddsNothingAndOneThatFallsSilentIsUnknown() {
    ScriptedEverest everest = charging("");
    for (int wh : List.of(50_000, 50_010, 0, 50_020, 50_018, 50_025)) {
      everest.say(E2M + "powermeter", "{'energy_Wh_import':{'total':" + wh + "}}");
    }
    Rig evse = everest.evse.advance(ofSeconds(2));
    assertThat(Lenient.number(evse.last("telemetry"), "session_energy_wh")).isEqualTo(15);

    everest.repeated.remove(E2M + "powermeter");
    assertThat(evse.advance(ofSeconds(6)).last("telemetry").get("energy_wh").isJsonNull()).isTrue();
  }

  @Test
  void withoutAMeterAnEnergyLimitIsRefused() {
    Rig evse = charging("").evse.advance(ofSeconds(30));
    assertThat(evse.refusal("set_energy_limit", "5000")).isEqualTo("unsupported");
  }

  @Test
  void aCaptureHoldsNoToken(@TempDir Path home) throws Exception {
    Path file = home.resolve("capture");
    var everest = new ScriptedEverest(VERSIONED + "; capture_file: " + file);
    var recorder = new Recorder(everest.evse.config(), everest.evse.config().capture(), false);
    recorder.start();
    everest.evse.startBridge(recorder);
    Vectors.CHARGE.stream()
        .filter(line -> Lenient.text(line, "topic").equals(E2M + "session_event"))
        .forEach(line -> everest.say(E2M + "session_event", Lenient.text(line, "payload")));
    recorder.close(ofSeconds(60));

    assertThat(Files.readString(file))
        .contains(HexFormat.of().formatHex("TransactionStarted".getBytes(UTF_8)))
        .doesNotContain(HexFormat.of().formatHex("DEADBEEF".getBytes(UTF_8)));
  }
}
