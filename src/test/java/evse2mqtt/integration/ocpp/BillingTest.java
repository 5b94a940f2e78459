package evse2mqtt.integration.ocpp;

import static evse2mqtt.integration.ocpp.Bench.WITH_CARDS;
import static evse2mqtt.integration.ocpp.ScriptedBackend.ERROR;
import static evse2mqtt.integration.ocpp.ScriptedBackend.SILENCE;
import static evse2mqtt.integration.ocpp.json.Compose.object;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import evse2mqtt.evse.Rig;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.store.TestDocuments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every session reaches the backend, in order, whatever goes away. */
class BillingTest {
  private static final List<String> A_AND_B =
      List.of("Start A", "Stop 101 EVDisconnected", "Start B", "Stop 102 EVDisconnected");

  /** The backend's readings and times are those of the bridge's own history. */
  private static void assertBooksAgree(Bench bench) {
    JsonArray sessions =
        bench
            .garage()
            .send("get_sessions", "0")
            .getAsJsonObject("effective")
            .getAsJsonArray("sessions");
    assertThat(bench.backend.all("StopTransaction")).hasSize(sessions.size());
    for (int i = 0; i < sessions.size(); i++) {
      var session = new Fields(sessions.get(i).getAsJsonObject());
      var start = new Fields(bench.backend.all("StartTransaction").get(i));
      var stop = new Fields(bench.backend.all("StopTransaction").get(i));
      assertThat(start.whole("meterStart")).isEqualTo(Math.round(session.number("meter_start_wh")));
      assertThat(stop.whole("meterStop"))
          .isEqualTo(Math.round(session.number("meter_stop_wh")))
          .isGreaterThan(start.whole("meterStart"));
      assertThat(start.time("timestamp")).isEqualTo(session.time("started_at"));
      assertThat(stop.time("timestamp")).isEqualTo(session.time("ended_at"));
    }
  }

  @Test
  void whatHappensInAnOutageFollowsInOrderWithTheIdsThatComeLate() {
    Bench bench = Bench.running(WITH_CARDS).set("MeterValueSampleInterval", 2).backendUp(false);
    bench.backend.calls.clear();
    bench.visit("A").visit("B").seconds(6).start("").backendUp(true);

    assertThat(bench.backend.books()).isEqualTo(A_AND_B);
    assertThat(String.join(" ", bench.backend.actions()))
        .matches(
            "BootNotification( StartTransaction( MeterValues)+ StopTransaction){2}("
                + " StatusNotification){2}");
    assertThat(bench.backend.each("MeterValues", "transactionId"))
        .containsOnly("101", "102")
        .isSorted();
    assertBooksAgree(bench);
    assertThat(bench.seconds(6).start("").backend.books()).as("and only once").isEqualTo(A_AND_B);
  }

  @Test
  void sessionsThatEndWhileThisProcessIsDownAreFetched() {
    Bench bench = Bench.running(WITH_CARDS).charge("A").kill().unplug().visit("B");
    bench.garage().command("authorize", "C");
    bench.plug().untilLive().start("");
    assertThat(bench.backend.books())
        .startsWith(A_AND_B.toArray(String[]::new))
        .endsWith("Start C")
        .hasSize(5);

    assertBooksAgree(
        bench.start("").order("RemoteStopTransaction", "{'transactionId': 103}").untilEnded());
  }

  @Test
  void soAreThoseOfABrokerOutageOverSeveralPagesAndEvses() {
    Bench bench =
        new Bench().evse("garage", "v2", "").evse("yard", "v2", "").start("").brokerUp(false);
    bench.rigs.values().forEach(rig -> rig.sim("plug", "manual"));
    for (int i = 0; i < 52; i++) {
      bench.advance(ofMillis(250));
      for (Rig rig : i % 10 == 0 ? bench.rigs.values() : List.of(bench.garage())) {
        rig.command("set_available", "false").command("set_available", "true");
      }
    }
    bench.brokerUp(true);

    for (Rig rig : bench.rigs.values()) {
      String connector = rig == bench.garage() ? "1" : "2";
      assertThat(bench.backend.each("StartTransaction", "connectorId"))
          .filteredOn(connector::equals)
          .hasSize(Collections.frequency(rig.each("event", "type"), "session_started"));
    }
    assertThat(bench.backend.all("StopTransaction")).hasSizeGreaterThan(55);
    assertThat(bench.backend.each("StartTransaction", "timestamp")).map(Instant::parse).isSorted();
  }

  @Test
  void aBridgeThatCrashesKeepsItsTransactionAndOneThatLosesPowerEndsIt() {
    Bench bench = Bench.charging().seconds(6).killBridge().seconds(2).restartBridge().seconds(12);
    assertThat(bench.backend.books()).containsExactly("Start CARD");

    bench.garage().cutBridgePower();
    bench
        .killBridge()
        .seconds(2)
        .restartBridge()
        .seconds(4)
        .unplug()
        .visit("NEXT")
        .garage()
        .command("authorize", "LAST");
    bench.plug().untilLive().garage().shutDownBridge();
    assertThat(bench.killBridge().backend.books())
        .containsExactly(
            "Start CARD",
            "Stop 101 PowerLoss",
            "Start NEXT",
            "Stop 102 EVDisconnected",
            "Start LAST",
            "Stop 103 Reboot");
  }

  @Test
  void aFirstStartReportsOnlyTheRunningSessionUnlessToldSince() {
    Bench bench = new Bench().evse("garage", "v2", WITH_CARDS).visit("OLD");
    Instant since = bench.wall();
    bench.visit("A").garage().command("authorize", "B");
    assertThat(bench.plug().untilLive().start("").backend.books()).containsExactly("Start B");

    bench.disk = new TestDocuments();
    bench.start(", report_since: " + since).start(", report_since: " + since);
    assertThat(bench.backend.books())
        .containsExactly("Start B", "Start A", "Stop 102 EVDisconnected", "Start B");
    List<JsonObject> starts = bench.backend.all("StartTransaction");
    assertThat(starts.get(2)).as("a backend can tell the duplicate").isEqualTo(starts.get(0));
  }

  @Test
  void aBridgeThatHasLostItsDataIsNotMistakenForTheOldOne() {
    Bench bench = Bench.running(WITH_CARDS).visit("A").charge("B").seconds(10).killBridge();
    double lastKnownWh = bench.garage().last("session").get("energy_wh").getAsDouble();
    bench.evse("garage", "v2", WITH_CARDS).restartBridge().seconds(11);
    assertThat(bench.backend.books()).endsWith("Start B", "Stop 102 Other");
    assertThat(bench.backend.last("StopTransaction").get("meterStop").getAsLong())
        .isEqualTo(
            bench.backend.last("StartTransaction").get("meterStart").getAsLong()
                + Math.round(lastKnownWh));

    bench.kill().visit("C").visit("D").visit("E").start("");
    assertThat(bench.backend.each("StartTransaction", "idTag"))
        .containsExactly("A", "B", "C", "D", "E");
  }

  @Test
  void aPowerCutDuringAnyWriteLosesNothingAndRepeatsOnlyTheSameMessage() {
    boolean cut = true;
    Bench bench = Bench.running(WITH_CARDS);
    String before = bench.disk.read("billing.json");
    bench.kill().visit("A").visit("B");
    int cuts = 0;
    for (long steps = 0; cut; steps += 251) {
      bench.disk = new TestDocuments();
      bench.disk.overwrite("billing.json", before);
      bench.backend.calls.clear();
      bench.backend.answer(
          "StartTransaction",
          start ->
              "{'transactionId': %d, 'idTagInfo': {'status': 'Accepted'}}"
                  .formatted(start.toString().contains("\"A\"") ? 101 : 102));
      cut = bench.disk.cutPowerAfter(steps, () -> bench.start(""));
      bench.start("");
      cuts++;
      assertThat(bench.backend.books().stream().distinct())
          .as("after %d steps", steps)
          .isEqualTo(A_AND_B);
      assertThat(bench.backend.books()).hasSizeLessThanOrEqualTo(5);
      assertThat(Set.copyOf(bench.backend.all("StartTransaction"))).hasSize(2);
    }
    assertThat(cuts).isGreaterThan(30);
  }

  @Test
  void aDamagedFileOrAFullDiskLosesNothing() {
    Bench bench = Bench.running(WITH_CARDS).backendUp(false).visit("A");
    bench.disk.overwrite("billing.json", bench.disk.read("billing.json").replace("\"A\"", "\"Z\""));
    assertThat(bench.start("").disk.read("billing.json")).as("mended").doesNotContain("\"Z\"");
    bench.disk.fill(true);
    bench.visit("B").disk.fill(false);
    bench.seconds(5).killBridge().start("").backendUp(true);

    assertThat(bench.backend.books()).isEqualTo(A_AND_B);
    assertThat(bench.disk.read("billing.json.damaged")).contains("\"Z\"");
  }

  @Test
  void whileTheQueueIsFullSessionsWaitInTheBridge() throws IOException {
    Bench bench = Bench.running(WITH_CARDS).backendUp(false).visit("A");
    JsonObject billing =
        Fields.of(Fields.parse(bench.disk.read("billing.json"))).fields("data").json();
    JsonObject ballast =
        object(
            "timestamp",
            bench.wall(),
            "sampledValue",
            List.of(object("value", "0".repeat(1_000_000))));
    billing
        .getAsJsonArray("transactions")
        .get(0)
        .getAsJsonObject()
        .getAsJsonArray("data")
        .add(ballast);
    bench.disk.open().write("billing", billing);

    assertThat(bench.kill().visit("B").start("").disk.read("billing.json"))
        .doesNotContain("garage-2");
    assertThat(bench.backendUp(true).skip(ofSeconds(75)).seconds(10).backend.books())
        .isEqualTo(A_AND_B);
  }

  @Test
  void aRefusedMessageIsRetriedAsConfiguredAndThenPostponedButNeverDropped() {
    Bench bench = Bench.running(WITH_CARDS).backendUp(false).visit("A").visit("B");
    bench.backend.answer(
        "StartTransaction",
        start ->
            start.toString().contains("\"A\"")
                ? ERROR
                : "{'transactionId': 7, 'idTagInfo': {'status': 'Accepted'}}");
    assertThat(bench.backendUp(true).skip(ofSeconds(59)).backend.books()).hasSize(1);
    assertThat(bench.skip(ofSeconds(1)).skip(ofSeconds(119)).backend.books()).hasSize(2);
    assertThat(bench.skip(ofSeconds(1)).backend.books())
        .containsExactly("Start A", "Start A", "Start A", "Start B", "Stop 7 EVDisconnected");

    bench.backend.behave();
    assertThat(bench.skip(ofMinutes(59)).backend.books()).hasSize(5);
    assertThat(bench.skip(ofMinutes(1)).backend.books())
        .endsWith("Start A", "Stop 101 EVDisconnected");
  }

  @ParameterizedTest
  @ValueSource(strings = {SILENCE, ERROR})
  void aBackendThatFailsAtEverythingIsAnOutageAndCostsNeitherOrderNorReadings(String failure) {
    Bench bench = Bench.running(WITH_CARDS).set("MeterValueSampleInterval", 2).backendUp(false);
    bench.visit("A").visit("B");
    for (String action : List.of("StartTransaction", "StatusNotification", "Heartbeat")) {
      bench.backend.answer(action, failure);
    }
    bench.backendUp(true);
    for (int i = 0; i < 40; i++) {
      bench.skip(ofSeconds(30));
    }
    assertThat(bench.backend.books()).hasSizeBetween(4, 20).containsOnly("Start A");

    bench.backend.behave();
    bench.backend.calls.clear();
    assertThat(bench.skip(ofMinutes(1)).skip(ofMinutes(3)).backend.books()).isEqualTo(A_AND_B);
    assertThat(bench.backend.each("MeterValues", "transactionId")).contains("101", "102");
  }

  @Test
  void meterValuesThatAreAllRefusedHoldTheStopUpOnlyOnce() {
    Bench bench = Bench.running(WITH_CARDS).set("MeterValueSampleInterval", 1).backendUp(false);
    bench.visit("A").visit("B").backend.answer("MeterValues", ERROR);
    bench.backendUp(true).skip(ofMinutes(1)).skip(ofMinutes(2));
    assertThat(bench.backend.books()).isEqualTo(A_AND_B);
  }

  @Test
  void aLostConnectionIsNoAttemptAndALateAnswerStillCounts() {
    Bench bench = Bench.running(WITH_CARDS).backendUp(false).visit("A");
    bench.backend.answer("StartTransaction", SILENCE);
    for (int i = 0; i < 4; i++) {
      bench.backendUp(false).backendUp(true);
    }
    assertThat(bench.backend.books()).hasSize(4).containsOnly("Start A");

    ScriptedBackend.Heard slow = bench.backend.calls.get(bench.backend.calls.size() - 1);
    bench.skip(ofSeconds(31)).backend.reply(slow, "{'transactionId': 9}");
    assertThat(bench.settle().backend.books()).hasSize(5).endsWith("Stop 9 EVDisconnected");
  }

  @Test
  void aStartThatIsStillWaitingMovesWithTheClock() {
    Bench bench =
        Bench.running("").backendUp(false).plug().untilLive().stepClock(Duration.ofDays(400));
    assertBooksAgree(bench.seconds(11).unplug().backendUp(true));
    assertThat(bench.backend.books()).containsExactly("Start free", "Stop 101 EVDisconnected");
  }

  @Test
  void aBoardWithoutAMeterOrATokenTooLongStillMakesATransaction() {
    Bench bench = new Bench().evse("garage", "charge-control-y:0.3.1", WITH_CARDS).start("");
    bench.garage().command("authorize", "a-token-of-over-twenty-characters").arrive("ordinary");
    bench.seconds(18).garage().command("emergency_stop", "");
    bench.untilEnded();
    // printf a-token-of-over-twenty-characters | sha256sum
    assertThat(bench.backend.books())
        .containsExactly("Start #0708fd503b72db7b27e", "Stop 101 EmergencyStop");
    assertThat(bench.backend.each("StopTransaction", "meterStop")).containsExactly("0");
    assertThat(
            bench.status(
                "SetChargingProfile",
                SmartChargingTest.profile(1, "TxDefaultProfile", 0, "A", "0:6")))
        .isEqualTo("NotSupported");
  }

  @Test
  void theStoredFormatOfTheFirstVersionOpens() throws IOException {
    Bench bench = new Bench().evse("garage", "v2", WITH_CARDS);
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/store/ocpp-format-1"))) {
      for (Path file : files.toList()) {
        bench.disk.overwrite(file.getFileName().toString(), Files.readString(file));
      }
    }
    bench.start("");
    assertThat(bench.backend.books())
        .containsExactly("Stop 101 Remote", "Start B", "Stop 101 EVDisconnected");
    assertThat(bench.backend.all("MeterValues")).isNotEmpty();
    assertThat(bench.backend.all("StopTransaction").get(0).has("transactionData")).isTrue();
    assertThat(bench.call("GetLocalListVersion", "{}")).hasToString("{\"listVersion\":3}");
    assertThat(bench.call("GetConfiguration", "{'key': ['MeterValueSampleInterval']}").toString())
        .contains("\"2\"");
    assertThat(bench.limitA()).isEqualTo(10);

    bench.disk.overwrite("billing.json", "{\"format\": 2}");
    assertThatThrownBy(() -> bench.start("")).hasMessageContaining("from a newer evse2mqtt");
  }
}
