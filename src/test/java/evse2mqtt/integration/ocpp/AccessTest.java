package evse2mqtt.integration.ocpp;

import static evse2mqtt.integration.ocpp.Bench.WITH_CARDS;
import static evse2mqtt.integration.ocpp.ScriptedBackend.ERROR;
import static evse2mqtt.integration.ocpp.ScriptedBackend.SILENCE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.mqtt.Incoming;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Cards, remote starts and stops, and the local list. */
class AccessTest {
  private static final String LIST =
      """
      {'listVersion': 3, 'updateType': 'Full', 'localAuthorizationList': [
        {'idTag': 'good', 'idTagInfo': {'status': 'Accepted'}},
        {'idTag': 'BLOCKED', 'idTagInfo': {'status': 'Blocked'}},
        {'idTag': 'OLD', 'idTagInfo': {'status': 'Accepted', 'expiryDate': '2026-01-01T01:00:00+01:00'}}]}
      """;

  /** Whether that card would get a session. */
  private static boolean admits(Bench bench, String token) {
    boolean authorized = bench.seconds(3).card(token).garage().text("authorized").equals("true");
    bench.garage().send("stop", "PRESS");
    bench.settle();
    return authorized;
  }

  @Test
  void aCardStartsAndTheSameCardStopsWithoutAskingAgain() {
    Bench bench = Bench.running(WITH_CARDS).plug().card("CARD").seconds(1).card("CARD").untilLive();
    bench.seconds(3).card("card").untilEnded().seconds(2);
    assertThat(bench.garage().outlet().locked()).isFalse();
    bench.unplug();

    assertThat(bench.backend.each("Authorize", "idTag")).containsExactly("CARD");
    assertThat(bench.backend.books()).containsExactly("Start CARD", "Stop 101 Local");
    assertThat(bench.backend.each("StopTransaction", "idTag")).containsExactly("card");
    assertThat(bench.backend.statuses(1))
        .containsExactly(
            "Available", "Preparing", "SuspendedEV", "Charging", "Finishing", "Available");
  }

  @Test
  void aRefusedCardOrOneTooLongGetsNoPower() {
    Bench bench = Bench.running(WITH_CARDS).plug();
    for (String status : List.of("Invalid", "Blocked", "Expired", "ConcurrentTx", "Perhaps")) {
      bench.backend.answer("Authorize", "{'idTagInfo': {'status': '" + status + "'}}");
      bench.card(status);
    }
    bench.backend.behave();
    bench.card("123456789012345678901").seconds(2);
    assertThat(bench.backend.all("Authorize")).hasSize(5);
    assertThat(bench.commands).doesNotContain("authorize");
  }

  @Test
  void anotherCardStopsOnlyIfItIsOfTheSameGroup() {
    Bench bench = Bench.running(WITH_CARDS);
    bench.backend.answer(
        "Authorize",
        request ->
            "{'idTagInfo': {'status': 'Accepted', 'parentIdTag': '%s'}}"
                .formatted(request.get("idTag").getAsString().substring(0, 1)));
    assertThat(bench.charge("A1").card("B1").seconds(2).garage().outlet().live()).isTrue();

    assertThat(bench.card("A2").untilEnded().backend.each("StopTransaction", "idTag"))
        .containsExactly("A2");
  }

  @Test
  void aCardFromAnOutageOrADuplicateEventDoesNothing() {
    Bench bench = Bench.charging();
    String event =
        bench.garage().all("event").stream()
            .filter(e -> e.contains("token_presented"))
            .findFirst()
            .orElseThrow();
    bench.seconds(3).publish("base/garage/event", event);
    bench
        .garage()
        .brokerAway(true)
        .deliver(
            new Incoming(
                "base/garage/command/present_token", "CARD".getBytes(UTF_8), false, null, null));
    bench.seconds(25);
    // As on a real return, the newest state comes before the events that were missed.
    JsonObject state = bench.garage().state().deepCopy();
    state.addProperty("at", bench.wall().toString());
    bench.publish("base/garage/state", state.toString());
    bench.garage().brokerAway(false);

    assertThat(bench.seconds(1).garage().each("event", "type")).endsWith("token_presented");
    assertThat(bench.commands).doesNotContain("stop");
  }

  @Test
  void aRemoteStartWaitsForItsCarAndARemoteStopNeedsTheRightId() {
    Bench bench = Bench.running(WITH_CARDS).set("ConnectionTimeOut", 3);
    bench.order("RemoteStartTransaction", "{'idTag': 'LATE', 'connectorId': 1}").seconds(4);
    assertThat(bench.backend.statuses(1)).containsExactly("Available", "Preparing", "Available");

    bench.order("RemoteStartTransaction", "{'idTag': 'APP'}").plug().untilLive();
    assertThat(bench.status("RemoteStartTransaction", "{'idTag': 'OTHER'}")).isEqualTo("Rejected");
    assertThat(bench.status("RemoteStopTransaction", "{'transactionId': 7}")).isEqualTo("Rejected");
    bench.order("RemoteStopTransaction", "{'transactionId': 101}").untilEnded();
    assertThat(bench.backend.books()).containsExactly("Start APP", "Stop 101 Remote");
    assertThat(bench.backend.all("Authorize")).isEmpty();
  }

  @Test
  void aRemoteStartIsAuthorisedFirstIfSoConfiguredAndPrefersAWaitingCar() {
    Bench bench =
        new Bench().evse("yard", "v2", WITH_CARDS).evse("garage", "v2", WITH_CARDS).start("");
    bench.set("AuthorizeRemoteTxRequests", true).plug();
    bench.backend.answer("Authorize", "{'idTagInfo': {'status': 'Blocked'}}");
    assertThat(bench.order("RemoteStartTransaction", "{'idTag': 'APP'}").commands)
        .doesNotContain("authorize");

    bench.backend.behave();
    bench.order("RemoteStartTransaction", "{'idTag': 'APP'}").untilLive();
    assertThat(bench.backend.each("StartTransaction", "connectorId")).containsExactly("2");
  }

  @Test
  void offlineTheStoredListDecides() {
    Bench bench = Bench.running(WITH_CARDS).order("SendLocalList", LIST).backendUp(false).start("");
    assertThat(List.of("GOOD", "BLOCKED", "OLD", "STRANGER"))
        .filteredOn(t -> admits(bench, t))
        .containsExactly("GOOD");

    bench
        .backendUp(true)
        .set("AllowOfflineTxForUnknownId", true)
        .set("LocalAuthorizeOffline", false);
    bench.backend.answer("Authorize", ERROR);
    assertThat(admits(bench, "STRANGER")).as("an error is no outage").isFalse();
    bench.backendUp(false);
    assertThat(List.of("GOOD", "BLOCKED", "OLD", "STRANGER"))
        .filteredOn(t -> admits(bench, t))
        .containsExactly("STRANGER");
  }

  @Test
  void onlineTheBackendDecidesUnlessTheListMayGoFirst() {
    Bench bench = Bench.running(WITH_CARDS).order("SendLocalList", LIST);
    bench.backend.answer("Authorize", "{'idTagInfo': {'status': 'Blocked'}}");
    assertThat(admits(bench, "GOOD")).isFalse();
    assertThat(bench.backend.each("StatusNotification", "errorCode"))
        .containsOnlyOnce("LocalListConflict");

    assertThat(admits(bench.set("LocalPreAuthorize", true), "GOOD")).isTrue();
    assertThat(admits(bench.set("LocalAuthListEnabled", false), "GOOD")).isFalse();
  }

  @Test
  void anUpdateOfTheListIsTakenWholeOrNotAtAll() {
    Bench bench = Bench.running(WITH_CARDS);
    assertThat(bench.call("GetLocalListVersion", "{}")).hasToString("{\"listVersion\":0}");
    bench.order("SendLocalList", LIST);
    String update = "{'listVersion': %d, 'updateType': '%s', 'localAuthorizationList': [%s]}";
    String added = "{'idTag': 'NEW', 'idTagInfo': {'status': 'Accepted'}}";
    assertThat(bench.status("SendLocalList", update.formatted(3, "Differential", added)))
        .isEqualTo("VersionMismatch");
    assertThat(bench.status("SendLocalList", update.formatted(4, "Full", added + "," + added)))
        .isEqualTo("Failed");
    assertThat(bench.status("SendLocalList", update.formatted(4, "Full", "{'idTag': 'NEW'}")))
        .isEqualTo("Failed");
    assertThat(bench.call("GetLocalListVersion", "{}")).hasToString("{\"listVersion\":3}");

    bench.order(
        "SendLocalList", update.formatted(4, "Differential", added + ", {'idTag': 'Good'}"));
    bench.backendUp(false);
    assertThat(List.of("GOOD", "NEW"))
        .filteredOn(token -> admits(bench, token))
        .containsExactly("NEW");
  }

  @Test
  void anIdThatIsRefusedLaterStopsTheTransactionOrOnlyItsEnergy() {
    String refusal = "{'transactionId': 5, 'idTagInfo': {'status': 'Invalid'}}";
    Bench bench = Bench.running(WITH_CARDS).set("AllowOfflineTxForUnknownId", true);
    bench.backend.answer("StartTransaction", refusal);
    bench.backendUp(false).charge("STRANGER").backendUp(true).untilEnded().seconds(2);
    assertThat(bench.backend.books()).containsExactly("Start STRANGER", "Stop 5 DeAuthorized");
    assertThat(bench.garage().outlet().locked()).isTrue();

    bench.unplug().set("StopTransactionOnInvalidId", false).backendUp(false).charge("OTHER");
    bench.backendUp(true).start("").seconds(8);
    assertThat(bench.garage().outlet().live()).isFalse();
    assertThat(bench.backend.statuses(1)).endsWith("SuspendedEVSE");
    assertThat(bench.backend.books()).endsWith("Start OTHER");
    assertThat(bench.unplug().limitA()).isNull();
  }

  @Test
  void aVerdictCountsEvenIfWhatComesWithItIsUnreadable() {
    String verdict = "{'idTagInfo': {'status': '%s', 'expiryDate': '', 'parentIdTag': 7}}";
    Bench bench = Bench.running(WITH_CARDS).order("SendLocalList", LIST);
    bench.backend.answer("Authorize", verdict.formatted("Blocked"));
    assertThat(admits(bench, "GOOD")).isFalse();

    bench.backend.answer("Authorize", verdict.formatted("Accepted"));
    bench.backend.answer("StartTransaction", verdict.formatted("Invalid"));
    bench.plug().card("STRANGER").seconds(2);
    assertThat(bench.backend.books()).as("it has no id").containsExactly("Start STRANGER");
    assertThat(bench.garage().text("reason")).isEqualTo("session_ended");
  }

  @Test
  void aRepeatedStartIsNotConcurrentWithItself() {
    String concurrent = "{'transactionId': 5, 'idTagInfo': {'status': 'ConcurrentTx'}}";
    Bench bench = Bench.running(WITH_CARDS);
    bench.backend.answer("StartTransaction", SILENCE);
    bench.charge("CARD").backend.answer("StartTransaction", concurrent);
    assertThat(bench.start("").seconds(1).commands).doesNotContain("stop");

    bench.unplug().plug().card("CARD").seconds(2);
    assertThat(bench.backend.books()).as("a first one is").endsWith("Stop 5 DeAuthorized");
  }

  @Test
  void aListWithTheLastDateThereIsOutlastsARestart() {
    String forEver = LIST.replace("2026-01-01T01:00:00+01:00", "9999-12-31T23:59:59.9999999-05:00");
    Bench bench = Bench.running(WITH_CARDS).order("SendLocalList", forEver);
    assertThat(admits(bench.backendUp(false).start(""), "OLD")).isTrue();
  }

  @Test
  void aFreeChargeIsReportedAndGoesOnWhateverTheBackendThinks() {
    Bench bench = Bench.running("");
    bench.backend.answer(
        "StartTransaction", "{'transactionId': 5, 'idTagInfo': {'status': 'Invalid'}}");
    assertThat(bench.plug().untilLive().seconds(2).garage().outlet().live()).isTrue();
    assertThat(bench.backend.books()).containsExactly("Start free");
  }
}
