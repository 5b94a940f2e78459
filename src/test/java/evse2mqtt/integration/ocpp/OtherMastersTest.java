package evse2mqtt.integration.ocpp;

import static evse2mqtt.integration.ocpp.Bench.WITH_CARDS;
import static evse2mqtt.integration.ocpp.SmartChargingTest.profile;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Limit;
import evse2mqtt.evse.Input;
import evse2mqtt.integration.everest.hardware.ModelEverest.Release;
import evse2mqtt.integration.everest.hardware.Stand;
import org.junit.jupiter.api.Test;

/** EVSEs on which a circuit or EVerest has a say too. */
class OtherMastersTest {
  private static final String AT_10_A = profile(0, "TxDefaultProfile", 0, "A", "0:10");

  private static void share(Bench bench, double amperes) {
    var limit = new Limit(Limit.CIRCUIT, new Limit.Current(Amperes.of(amperes)), null);
    bench.garage().take(new Input.Shared(limit, () -> {}));
  }

  private static void assertDraws(Bench bench, double amperes) {
    assertThat(bench.garage().outlet().drawnAmperes()).isCloseTo(amperes, within(0.3));
  }

  @Test
  void aTransactionWaitsForItsCircuitAndTheLowerLimitWins() {
    Bench bench = Bench.running(WITH_CARDS).order("SetChargingProfile", AT_10_A);
    share(bench, 0);
    assertThat(bench.plug().card("CARD").seconds(1).backend.statuses(1)).endsWith("SuspendedEVSE");

    share(bench, 16);
    assertDraws(bench.untilLive().seconds(3), 10);
    assertThat(bench.backend.books()).containsExactly("Start CARD");
  }

  @Test
  void anEverestStationIsStartedLimitedAndUnlocked() {
    Bench bench = new Bench().evse("garage", "everest:current", WITH_CARDS).start("");
    bench.order("SetChargingProfile", AT_10_A).order("RemoteStartTransaction", "{'idTag': 'APP'}");
    assertDraws(bench.plug().untilLive().seconds(3), 10);

    assertThat(bench.status("UnlockConnector", "{'connectorId': 1}")).isEqualTo("Unlocked");
    assertThat(bench.backend.books()).containsExactly("Start APP", "Stop 101 UnlockCommand");
    assertThat(bench.backend.last("StopTransaction").get("meterStop").getAsLong())
        .isGreaterThan(bench.backend.last("StartTransaction").get("meterStart").getAsLong());
  }

  @Test
  void onABoardThatEverestRunsOnlyWhatWouldFightItIsRefused() {
    var stand = new Stand("v2", "");
    Bench bench =
        new Bench()
            .evse("garage", stand.rig, rig -> stand.startBridge().startEverest(Release.MAIN))
            .start("")
            .seconds(3);
    assertThat(bench.status("RemoteStartTransaction", "{'idTag': 'APP'}")).isEqualTo("Rejected");
    assertThat(bench.status("ChangeAvailability", "{'connectorId': 1, 'type': 'Inoperative'}"))
        .isEqualTo("Rejected");
    assertThat(bench.status("UnlockConnector", "{'connectorId': 1}")).isEqualTo("NotSupported");
    assertDraws(bench.order("SetChargingProfile", AT_10_A).plug().untilLive().seconds(3), 10);

    bench.order("RemoteStopTransaction", "{'transactionId': 101}").untilEnded().seconds(3);
    assertThat(bench.backend.books()).hasSize(2).endsWith("Stop 101 Remote");
  }
}
