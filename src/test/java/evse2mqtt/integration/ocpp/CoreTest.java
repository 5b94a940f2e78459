package evse2mqtt.integration.ocpp;

import static evse2mqtt.integration.ocpp.Bench.WITH_CARDS;
import static evse2mqtt.integration.ocpp.ScriptedBackend.ERROR;
import static evse2mqtt.integration.ocpp.ScriptedBackend.SILENCE;
import static evse2mqtt.integration.ocpp.ScriptedBackend.boot;
import static evse2mqtt.integration.ocpp.ScriptedBackend.json;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Booting, status, configuration, and the backend's other calls. */
class CoreTest {
  private static Bench booted(String answer) {
    Bench bench = new Bench().evse("garage", "v2", WITH_CARDS);
    bench.backend.answer("BootNotification", answer);
    return bench.start("");
  }

  @Test
  void itBootsOnceTellsItsStatusAndBeats() {
    Bench bench = booted(boot("Accepted", 5));
    assertThat(bench.backend.actions())
        .containsExactly("BootNotification", "StatusNotification", "StatusNotification");

    assertThat(bench.seconds(4).backend.all("Heartbeat")).isEmpty();
    assertThat(bench.seconds(7).backend.all("Heartbeat")).hasSize(2);

    bench.backendUp(false).plug().unplug().plug().backendUp(true);
    assertThat(bench.backend.all("BootNotification")).hasSize(1);
    assertThat(bench.backend.statuses(1)).containsExactly("Available", "Preparing");
  }

  @Test
  void whilePendingItAnswersButSpeaksOnlyWhenAsked() {
    Bench bench = booted(boot("Pending", 5));
    bench.set("AllowOfflineTxForUnknownId", true).plug().card("CARD");
    assertThat(bench.status("RemoteStartTransaction", "{'idTag': 'APP'}")).isEqualTo("Rejected");
    bench.order("TriggerMessage", "{'requestedMessage': 'StatusNotification', 'connectorId': 1}");
    assertThat(bench.seconds(3).backend.actions())
        .containsExactly("BootNotification", "StatusNotification");
    assertThat(bench.garage().text("authorized")).isEqualTo("false");

    bench.backend.behave();
    assertThat(bench.seconds(1).backend.all("BootNotification")).hasSize(2);
    assertThat(bench.backend.statuses(0)).containsExactly("Available");
  }

  @Test
  void onceRejectedItIsMuteForTheIntervalEvenOnANewConnection() {
    Bench bench = booted(boot("Rejected", 5));
    bench.backend.ask("GetLocalListVersion", "{}");
    bench.settle().backendUp(false).backendUp(true).seconds(4);
    assertThat(bench.backend.replies).isEmpty();
    assertThat(bench.backend.actions()).containsExactly("BootNotification");

    assertThat(bench.seconds(1).backend.actions())
        .containsExactly("BootNotification", "BootNotification");
  }

  @Test
  void aBootThatFailsOrNamesNoIntervalIsNotRepeatedAtOnce() {
    for (String answer : List.of(ERROR, "{}", boot("Pending", 0))) {
      Bench bench = booted(answer);
      assertThat(bench.skip(ofSeconds(29)).backend.calls).as(answer).hasSize(1);
      assertThat(bench.skip(ofSeconds(1)).backend.calls).as(answer).hasSize(2);
    }
  }

  @Test
  void oneCallIsOpenAtATimeAndTheBackendsMayCrossIt() {
    Bench bench = Bench.running(WITH_CARDS);
    bench.backend.answer("StatusNotification", SILENCE);
    bench.backend.calls.clear();
    bench.plug().card("CARD").set("ResetRetries", 2).seconds(28);
    assertThat(bench.backend.actions()).containsExactly("StatusNotification");

    assertThat(bench.seconds(2).backend.actions()).startsWith("StatusNotification", "Authorize");
  }

  @Test
  void aFaultIsToldWithItsCodeAndItsEnd() {
    Bench bench = Bench.charging();
    bench.garage().sim("fault", "rcd");
    JsonObject status = bench.seconds(1).backend.last("StatusNotification");
    status.remove("timestamp");
    assertThat(status)
        .isEqualTo(
            json(
                "{connectorId: 1, status: Faulted, errorCode: GroundFailure, vendorErrorCode:"
                    + " rcd_tripped, info: 'Residual current was detected.'}"));

    bench.garage().sim("repair");
    assertThat(bench.unplug().seconds(2).backend.statuses(1)).endsWith("Available");

    bench.garage().command("emergency_stop", "").linkDown();
    assertThat(bench.seconds(1).backend.statuses(1)).endsWith("Unavailable");
  }

  @Test
  void aBridgeThatStaysAwayIsUnavailableAndStartsNothing() {
    Bench bench = Bench.running(WITH_CARDS).killBridge().seconds(9);
    assertThat(bench.backend.statuses(1)).containsExactly("Available");
    assertThat(bench.status("RemoteStartTransaction", "{'idTag': 'APP'}")).isEqualTo("Rejected");
    assertThat(bench.status("UnlockConnector", "{'connectorId': 1}")).isEqualTo("UnlockFailed");
    assertThat(bench.status("Reset", "{'type': 'Hard'}")).isEqualTo("Rejected");

    assertThat(bench.seconds(2).backend.statuses(1)).endsWith("Unavailable");
    assertThat(bench.restartBridge().seconds(3).backend.statuses(1)).endsWith("Available");
  }

  @Test
  void goingOutOfServiceWaitsForTheTransactionAndOutlastsARestart() {
    Bench bench = Bench.charging();
    String off = "{'connectorId': 0, 'type': 'Inoperative'}";
    assertThat(bench.status("ChangeAvailability", off)).isEqualTo("Scheduled");
    assertThat(bench.start("").seconds(6).garage().outlet().live()).isTrue();

    bench.unplug();
    assertThat(bench.garage().text("available")).isEqualTo("false");
    assertThat(bench.backend.statuses(1)).endsWith("Unavailable");
    assertThat(bench.backend.statuses(0)).endsWith("Unavailable");
    bench.order("ChangeAvailability", off);

    for (String type : List.of("Operative", "Inoperative", "Operative")) {
      bench.order("ChangeAvailability", "{'connectorId': 1, 'type': '" + type + "'}");
      assertThat(bench.garage().text("available")).isEqualTo("" + type.equals("Operative"));
    }
    assertThat(bench.backend.statuses(0)).endsWith("Available");
    assertThat(bench.status("ChangeAvailability", off.replace('0', '2'))).isEqualTo("Rejected");

    bench.seconds(6).garage().command("set_available", "false");
    assertThat(bench.seconds(6).garage().text("available")).as("others may too").isEqualTo("false");
  }

  @Test
  void anUnlockEndsTheTransactionFirst() {
    Bench bench = Bench.charging();
    assertThat(bench.status("UnlockConnector", "{'connectorId': 1}")).isEqualTo("Unlocked");
    assertThat(bench.backend.books()).containsExactly("Start CARD", "Stop 101 UnlockCommand");
    assertThat(bench.seconds(1).garage().outlet().locked()).isFalse();

    assertThat(bench.status("UnlockConnector", "{'connectorId': 0}")).isEqualTo("NotSupported");
    assertThat(Bench.running("connector: tethered").status("UnlockConnector", "{'connectorId': 1}"))
        .isEqualTo("NotSupported");
  }

  @Test
  void aResetStopsFirstAndOnlyAHardOneRebootsTheBoard() {
    for (String type : List.of("Soft", "Hard")) {
      Bench bench = Bench.charging().order("Reset", "{'type': '" + type + "'}");
      bench.until(() -> bench.backend.all("BootNotification").size() == 2).seconds(4);
      assertThat(bench.backend.actions())
          .containsSubsequence("StopTransaction", "BootNotification");
      assertThat(bench.backend.books()).containsExactly("Start CARD", "Stop 101 " + type + "Reset");
      assertThat(bench.garage().each("event", "type").contains("board_rebooted"))
          .isEqualTo(type.equals("Hard"));
    }
  }

  @Test
  void everyRequiredKeyIsThereAndChangesAreCheckedAndKept() {
    Bench bench = Bench.running("");
    assertThat(bench.call("GetConfiguration", "{}").getAsJsonArray("configurationKey"))
        .extracting(entry -> entry.getAsJsonObject().get("key").getAsString())
        .contains(
            """
            AuthorizeRemoteTxRequests ClockAlignedDataInterval ConnectionTimeOut ResetRetries
            ConnectorPhaseRotation GetConfigurationMaxKeys HeartbeatInterval LocalAuthorizeOffline
            LocalPreAuthorize MeterValuesAlignedData MeterValuesSampledData MeterValueSampleInterval
            NumberOfConnectors StopTransactionOnEVSideDisconnect StopTransactionOnInvalidId
            StopTxnAlignedData StopTxnSampledData SupportedFeatureProfiles TransactionMessageAttempts
            TransactionMessageRetryInterval UnlockConnectorOnEVSideDisconnect LocalAuthListEnabled
            LocalAuthListMaxLength SendLocalListMaxLength ChargeProfileMaxStackLevel
            ChargingScheduleAllowedChargingRateUnit ChargingScheduleMaxPeriods WebSocketPingInterval
            MaxChargingProfilesInstalled ConnectorSwitch3to1PhaseSupported\
            """
                .split("\\s"));

    for (String bad :
        List.of(
            "NumberOfConnectors=2",
            "ResetRetries=-1",
            "HeartbeatInterval=9999999999",
            "LocalPreAuthorize=yes",
            "MeterValuesSampledData=Voltage,RPM",
            "MeterValuesSampledData=SoC.L1",
            "ConnectorPhaseRotation=1.RRR",
            "StopTransactionOnEVSideDisconnect=false")) {
      String change = "{'key': '%s', 'value': '%s'}".formatted((Object[]) bad.split("="));
      assertThat(bench.status("ChangeConfiguration", change)).as(bad).isEqualTo("Rejected");
    }
    assertThat(bench.status("ChangeConfiguration", "{'key': 'Hue', 'value': '1'}"))
        .isEqualTo("NotSupported");

    bench.set("connectiontimeout", 90).start("");
    assertThat(
            bench.call(
                "GetConfiguration", "{'key': ['ConnectionTimeOut', 'Hue', 'NumberOfConnectors']}"))
        .isEqualTo(
            json(
                "{configurationKey: [{key: ConnectionTimeOut, readonly: false, value: '90'}, {key:"
                    + " NumberOfConnectors, readonly: true, value: '1'}], unknownKey: [Hue]}"));
  }

  @Test
  void whatIsTriggeredFollowsTheAnswer() {
    Bench bench = Bench.charging();
    bench.backend.calls.clear();
    for (String message :
        List.of("Heartbeat", "MeterValues", "StatusNotification", "BootNotification")) {
      bench.order("TriggerMessage", "{'requestedMessage': '" + message + "'}");
    }
    assertThat(bench.backend.actions())
        .containsExactly(
            "Heartbeat",
            "MeterValues",
            "StatusNotification",
            "StatusNotification",
            "BootNotification");
    assertThat(bench.backend.last("MeterValues").toString())
        .contains("\"transactionId\":101", "Trigger");

    assertThat(
            bench.status("TriggerMessage", "{'requestedMessage': 'MeterValues', 'connectorId': 2}"))
        .isEqualTo("Rejected");
    assertThat(bench.status("TriggerMessage", "{'requestedMessage': 'FirmwareStatusNotification'}"))
        .isEqualTo("NotImplemented");
  }

  @Test
  void whatItCannotDoOrReadGetsTheProperAnswer() {
    Bench bench = Bench.running("");
    assertThat(bench.status("DataTransfer", "{'vendorId': 'x'}")).isEqualTo("UnknownVendorId");
    assertThat(bench.status("ClearCache", "{}")).isEqualTo("Rejected");
    """
    ReserveNow | {} | NotSupported
    UpdateFirmware | {} | NotSupported
    Dance | {} | NotImplemented
    Reset | [] | FormationViolation
    Reset | {} | OccurenceConstraintViolation
    Reset | {'type': 'Gentle'} | PropertyConstraintViolation
    UnlockConnector | {'connectorId': '1'} | TypeConstraintViolation
    UnlockConnector | {'connectorId': 1.5} | TypeConstraintViolation
    UnlockConnector | {'connectorId': 4294967297} | PropertyConstraintViolation
    UnlockConnector | {'connectorId': 1e999} | PropertyConstraintViolation
    RemoteStartTransaction | {'idTag': '123456789012345678901'} | PropertyConstraintViolation
    ClearChargingProfile | {'chargingProfilePurpose': 'TxProfil'} | PropertyConstraintViolation
    ClearChargingProfile | {'ID': 3} | FormationViolation\
    """
        .lines()
        .map(line -> line.split(" \\| "))
        .forEach(
            row ->
                assertThat(bench.frame(row[0], row[1]).get(2).getAsString())
                    .as(row[1])
                    .isEqualTo(row[2]));
  }

  @Test
  void rubbishFromEitherSideIsIgnored() {
    Bench bench = Bench.charging();
    int calls = bench.backend.calls.size();
    for (String junk :
        List.of(
            "",
            "{",
            "null",
            "[]",
            "[9,\"a\"]",
            "[3,\"a\",{}]",
            "[4,{}]",
            "{\"id\":[]}",
            "[".repeat(99_999))) {
      bench.backend.toPoint.add(junk);
      for (String topic : List.of("info", "state", "session", "event", "result")) {
        bench.publish("base/garage/" + topic, junk);
      }
    }
    assertThat(bench.seconds(1).backend.calls).hasSize(calls);
    assertThat(bench.backend.replies).isEmpty();
    bench.order("RemoteStopTransaction", "{'transactionId': 101}");
  }

  @Test
  void anEvseKeepsItsNumberWhenTheBridgeListsAnotherBeforeIt() {
    Bench bench = Bench.running("").kill().evse("yard", "v2", "");
    bench.publish("base/bridge/info", "{\"evses\": [\"yard\", \"garage\"]}");
    assertThat(bench.start("").plug().backend.each("StartTransaction", "connectorId"))
        .containsExactly("1");
    assertThat(bench.backend.statuses(2)).containsExactly("Available");
  }
}
