package evse2mqtt.integration.everest.hardware;

import static evse2mqtt.integration.everest.hardware.ModelEverest.BOARD;
import static evse2mqtt.integration.everest.hardware.ModelEverest.METER;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.evse.BareEvse;
import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.integration.everest.TestEverestBroker;
import evse2mqtt.integration.everest.hardware.ModelEverest.Release;
import evse2mqtt.sim.Outlet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where EVerest does not do what one would expect of it. */
class TrapsTest {
  @Test
  void theMetersStartUpRequestIsAnsweredEvenWithNoBoardAndNoHeartbeat() {
    Stand stand = new Stand("v2", "").startBridge();
    stand.rig.linkDown();

    stand.askMeter("stop_transaction", "\"\"");

    assertThat(stand.told(METER + "m2e/reply/1", "status")).containsExactly("NOT_SUPPORTED");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2", "adi-acevse:usual", "adi-acevse:contrary", "ctrl22:1.5"})
  void powerOffIsReportedSoThatTheChargeEnds(String variant) {
    Stand stand = Stand.charging(variant, "").forget();

    stand.everest.stop();
    stand.rig.advance(ofSeconds(9));

    assertThat(stand.events()).containsOnlyOnce("PowerOff");
    assertThat(stand.rig.last("session").get("stop_reason").getAsString()).isEqualTo("stopped");
  }

  @ParameterizedTest
  @CsvSource({
    "v2, MAIN, IEC62196Type2Cable",
    "adi-acevse:usual, MAIN, IEC62196Type2Cable",
    "ctrl22:1.5, MAIN, IEC62196Type2Socket",
    "ctrl22:1.5, R2025_10, IEC62196Type2Cable"
  })
  void aSocketWithoutAmpacityGetsNoPwmSoOnlyABoardThatReadsItDeclaresOne(
      String variant, Release release, String connector) {
    Stand stand = Stand.idle(variant, "connector: socket", release);

    assertThat(stand.rig.arrive("ordinary").until(Outlet::live)).isLessThan(ofSeconds(30));
    assertThat(stand.told("capabilities", "connector_type")).last().isEqualTo(connector);
  }

  @Test
  void eventDisconnectedIsNoUnplugSoAIsSent() {
    Stand stand = Stand.charging("v2", "").forget();

    stand.rig.sim("unplug").advance(ofSeconds(2));

    assertThat(stand.events()).containsExactlyInAnyOrder("A", "PowerOff");
    assertThat(stand.everest.isReady()).isTrue();
  }

  @Test
  void aThenEThenBIsNoPlugInSoEWithoutACarIsOnlyAnError() {
    Stand stand = Stand.scripted("v2", "").forget();

    stand.rig.sim("fault", "short").advance(ofSeconds(1)).sim("plug").advance(ofSeconds(1));
    assertThat(stand.rig.text("pilot")).isEqualTo("E");
    stand.rig.sim("repair").advance(ofSeconds(1));

    assertThat(stand.events()).containsExactly("B");
    assertThat(stand.told("raise_error", "type")).containsExactly("MREC14PilotFault");
    assertThat(stand.told("clear_error", "type")).containsExactly("MREC14PilotFault");
  }

  @Test
  void acOvercurrentLimitIsNotUsedAsATripLevel() {
    Stand stand = Stand.scriptedCharge("v2", "", "ordinary");

    stand.say("ac_overcurrent_limit", "6.0").rig.during(ofSeconds(15), Outlet::live);

    assertThat(stand.duty()).isEqualTo(2666);
  }

  @Test
  void eventsAfterEnableFalseAreDiscardedSoTheStateIsSentAgainOnTrue() {
    Stand stand = Stand.scripted("v2", "").say("enable", "false");
    stand.rig.sim("plug").advance(ofSeconds(1));
    assertThat(stand.rig.text("reason")).isEqualTo("disabled_in_everest");
    assertThat(stand.rig.text("available")).isEqualTo("false");

    assertThat(stand.forget().say("enable", "true").events()).containsExactly("B", "PowerOff");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "\"headers\": {},",
        "\"headers\": {\"replyTo\": \"evse2mqtt/garage/command/clear_faults\"},",
        "\"headers\": {\"replyTo\": \"" + METER + "m2e/reply/#\"},"
      })
  void aRequestWithoutReplyToOrWithAForeignOneIsHeededAndNotAnswered(String headers) {
    Stand stand = Stand.scriptedCharge("v2", "", "ordinary").forget();

    stand.broker().deliver(METER + "e2m/stop_transaction", "{" + headers + "\"payload\": \"t1\"}");
    stand.rig.advance(ofSeconds(3));

    assertThat(stand.rig.outlet().live()).isFalse();
    assertThat(stand.heard)
        .allMatch(message -> message.topic().matches("everest_api/1/\\w+/\\w+/m2e/\\w+"));
  }

  @Test
  void versionOneDoesBreakSoBothSetsOfNamesAreTakenAndStateEIsAlwaysDeclared() {
    Stand stand = Stand.scripted("v2", "");

    for (Release release : Release.values()) {
      stand.say(release.stateF, release.nothing).rig.advance(ofSeconds(1));
      assertThat(stand.rig.outlet().drive()).isEqualTo(Outlet.Drive.MINUS_12_V);
      stand.say(release.steady, release.nothing);
      assertThat(stand.rig.outlet().drive()).isEqualTo(Outlet.Drive.PLUS_12_V);
    }
    assertThat(stand.told("capabilities", "supports_cp_state_E")).containsOnly("false");
  }

  @Test
  void boardErrorsDoIncludeCommunicationFaultButEverestsOwnIsNeverCleared() {
    Stand stand = Stand.scripted("v2", "");

    assertThat(stand.told("clear_error"))
        .filteredOn(json -> json.contains("CommunicationFault"))
        .isNotEmpty()
        .allMatch(json -> json.contains("sub_type"));
  }

  @Test
  void replyToLiesUnderM2eReply() {
    Stand stand = Stand.scripted("v2", "");

    stand.say("reset", "{\"headers\": {\"replyTo\": \"" + BOARD + "m2e/reply/7\"}}");

    assertThat(stand.told("reply/7")).containsExactly("true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"start_transaction", "stop_transaction"})
  void aRequestThatCannotBeReadIsAnsweredAllTheSame(String name) {
    Stand stand = Stand.scripted("v2", "").askMeter(name, "null");

    assertThat(stand.told(ModelEverest.METER + "m2e/reply/1", "status"))
        .containsExactly("NOT_SUPPORTED");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "powermeter/meter_1 | stop_transaction | {\"status\":\"NOT_SUPPORTED\"}",
        "evse_board_support/bsp_1 | reset | false"
      })
  void aRequestThatFindsNoRoomIsAnsweredAllTheSame(String module, String name, String answer) {
    String base = "everest_api/1/" + module;
    var broker = new TestEverestBroker();
    new ServedBoard("garage", BareEvse.config("v2", Stand.MODULES).everest(), broker)
        .listen(order -> false);
    broker.connect();

    broker.deliver(
        base + "/e2m/" + name,
        "{\"headers\": {\"replyTo\": \"%s/m2e/reply/1\"}, \"payload\": \"\"}".formatted(base));

    assertThat(broker.published())
        .containsExactly(new EverestMessage(base + "/m2e/reply/1", answer));
  }
}
