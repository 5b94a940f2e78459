package evse2mqtt.integration.everest.hardware;

import static evse2mqtt.integration.everest.hardware.ModelEverest.METER;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.integration.everest.hardware.ModelEverest.Release;
import evse2mqtt.sim.Outlet;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Either side may start first, or restart. */
class StartAndRestartTest {
  private static Stand bridgeStartsAfter(int seconds) {
    Stand stand = new Stand("v2", "").startEverest(Release.MAIN);
    stand.rig.advance(ofSeconds(seconds));
    return stand.startBridge();
  }

  private static void assertCharges(Stand stand) {
    assertThat(stand.rig.sim("plug").until(Outlet::live)).isLessThan(ofSeconds(3));
    assertThat(stand.everest.errors()).isEmpty();
  }

  private static Duration untilReady(Stand stand) {
    return stand.rig.until(outlet -> stand.everest.isReady());
  }

  @Test
  void messagesBeforeTheModuleSubscribesAreLostAndSoSentAgain() {
    Stand stand = new Stand("v2", "").startBridge();
    stand.rig.advance(ofSeconds(3)).command("emergency_stop", "");

    stand.startEverest(Release.MAIN).rig.advance(ofMillis(100));

    assertThat(stand.everest.errors()).containsExactly("MREC8EmergencyStop");
  }

  @Test
  void zeroAmperesAreAssumedUntilCapabilitiesComeSoTheyFollowTheFirstHeartbeat() {
    Stand stand = new Stand("v2", "").startBridge();
    stand.rig.advance(ofSeconds(3)).sim("plug");

    assertThat(stand.startEverest(Release.MAIN).rig.until(Outlet::live)).isLessThan(ofSeconds(4));
  }

  @Test
  void theMeterGivesAReadingAndAnswersTheEmptyStopTransaction() {
    Stand stand = new Stand("adi-acevse:usual", "").startBridge();
    stand.rig.advance(ofSeconds(8));

    assertThat(untilReady(stand.startEverest(Release.MAIN))).isLessThan(ofMillis(1500));
  }

  @Test
  void everyEventBeforeEnableIsDiscardedAndSoSentAgain() {
    Stand stand = new Stand("v2", "").startBridge();
    stand.rig.advance(ofSeconds(3)).sim("plug").advance(ofSeconds(1));

    stand.forget().startEverest(Release.MAIN).rig.until(outlet -> stand.everest.isInTransaction());

    assertThat(stand.events()).containsExactly("B", "PowerOff", "B", "PowerOff");
  }

  @Test
  void clientStartsAfter3SecondsNormalStart() {
    Stand stand = bridgeStartsAfter(3);

    assertThat(untilReady(stand)).isLessThan(ofSeconds(3));
    assertCharges(stand);
  }

  @Test
  void clientStartsAfter8SecondsHasMissedTheMeterRequestAndChargesAfterTheTimeout() {
    Stand stand = bridgeStartsAfter(8);

    assertThat(untilReady(stand)).isBetween(ofSeconds(7), ofSeconds(8));
    assertCharges(stand);
  }

  @Test
  void clientStartsAfter8SecondsWithTheDefaultTimeoutStaysSafeAndServesTheNextEverest() {
    Stand stand = Stand.scripted("v2", "");
    stand.rig.sim("plug").during(ofSeconds(20), outlet -> stand.duty() == 0 && !outlet.live());

    stand.beat(false).rig.advance(ofSeconds(5));

    assertThat(stand.startEverest(Release.MAIN).rig.until(Outlet::live)).isLessThan(ofSeconds(4));
  }

  @Test
  void clientStartsAfter25SecondsNeverGetsEnableAndCharges() {
    Stand stand = bridgeStartsAfter(25);

    assertThat(untilReady(stand)).isLessThan(ofSeconds(3));
    assertCharges(stand);
  }

  @ParameterizedTest
  @EnumSource(Release.class)
  void restartOfEverestEndsTheSessionAndTheCarCountsAsPluggedInAnew(Release release) {
    Stand stand = Stand.idle("v2", "", release);
    stand.rig.sim("plug").advance(ofSeconds(5));

    stand.killEverest().rig.advance(ofSeconds(4));
    stand.startEverest(release).everest.needsToken();
    stand.rig.during(ofSeconds(5), outlet -> stand.duty() == 0);

    assertThat(stand.rig.last("session").get("stop_reason").getAsString()).isEqualTo("interrupted");
    assertThat(stand.rig.text("reason")).isEqualTo("not_authorized");
    stand.everest.authorize();
    stand.rig.until(Outlet::live);
    assertThat(stand.rig.text("session_id")).isEqualTo("garage-2");
  }

  @Test
  void restartOfEverestShowsInAHeartbeatCounterThatFalls() {
    Stand stand = Stand.scriptedCharge("v2", "", "slow_to_stop").beat(false).forget();

    stand.say("heartbeat", "1");

    assertThat(stand.rig.outlet().live()).isFalse();
    assertThat(stand.duty()).isZero();
    assertThat(stand.told("capabilities")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"v2, 2", "v2, 12", "v1, 2", "adi-acevse:usual, 2"})
  void restartOfTheClientGetsNoDutyRepeatedYetTheChargeGoesOnInItsSession(
      String variant, int away) {
    Stand stand = Stand.charging(variant, "");

    stand.killBridge().rig.advance(ofSeconds(away));
    stand.startBridge().rig.until(outlet -> !outlet.live());

    assertThat(stand.rig.until(Outlet::live)).isLessThan(ofSeconds(6));
    assertThat(stand.rig.advance(ofSeconds(1)).text("session_id")).isEqualTo("garage-1");
    assertThat(stand.everest.transactions()).isEqualTo(1);
    assertThat(stand.everest.errors()).isEmpty();
  }

  @Test
  void aRestartedBridgeDoesNotGoOnWithAChargeThatEverestHasPausedMeanwhile() {
    Stand stand = Stand.charging("v2", "");

    stand.killBridge().everest.allot(0);
    stand.rig.advance(ofSeconds(2));
    stand.startBridge().rig.advance(ofSeconds(2)).during(ofSeconds(10), outlet -> !outlet.live());

    assertThat(stand.rig.text("reason")).isEqualTo("paused_by_everest");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v2", "adi-acevse:usual"})
  void aShutdownEndsTheChargeGentlyAndEverestResumesItWithTheNextRun(String variant) {
    Stand stand = Stand.charging(variant, "").forget();

    stand.rig.shutDownBridge();
    stand.killBridge();

    assertThat(stand.events()).containsExactlyInAnyOrder("B", "PowerOff");
    assertThat(stand.rig.outlet().locked()).isFalse();
    assertThat(stand.everest.errors()).containsExactly("CommunicationFaultboard");
    stand.rig.advance(ofSeconds(2));
    assertThat(stand.startBridge().rig.until(Outlet::live)).isLessThan(ofSeconds(10));
    assertThat(stand.everest.transactions()).isEqualTo(1);
  }

  @Test
  void anErrorThatAnEarlierRunLeftInEverestIsCleared() {
    Stand stand = Stand.charging("v2", "");
    stand.rig.sim("fault", "rcd").advance(ofSeconds(1));
    assertThat(stand.everest.errors()).containsExactly("DC");

    stand.killBridge().rig.sim("repair").sim("unplug").advance(ofSeconds(1));

    assertThat(untilReady(stand.startBridge())).isLessThan(ofSeconds(5));
  }

  @Test
  void aLatchedFaultIsClearedByAnUnplugThoughEverestHoldsStateF() {
    Stand stand = Stand.scriptedCharge("v2", "", "ordinary");
    stand.rig.sim("fault", "rcd").advance(ofSeconds(1));

    stand.say("cp_state_F").forget().rig.sim("repair").sim("unplug").advance(ofSeconds(1));

    assertThat(stand.told("clear_error", "type")).containsExactly("DC");
    stand.say("cp_state_X1");
    assertThat(stand.events()).containsExactly("A");
  }

  @Test
  void whatWasChosenBeforeEverestTookOverHoldsNothingBack() {
    Stand stand = Stand.idle("v2", "", Release.MAIN);
    stand.rig.evse().controls().setEnabled(false, stand.rig.now());
    stand.rig.evse().controls().setAvailable(false, stand.rig.now());

    assertCharges(stand);
  }

  @Test
  void theLifetimeEnergyThatEverestSeesNeverFalls() {
    Stand stand = Stand.charging("adi-acevse:usual", "");

    stand.killBridge().rig.cutBridgePower().sim("reboot").advance(ofSeconds(3));
    stand.startBridge().rig.advance(ofSeconds(20));

    assertThat(
            stand.told(METER + "m2e/powermeter_values").stream()
                .map(
                    json ->
                        Double.valueOf(
                            json.replaceFirst(".*import\":\\{\"total\":([\\d.]+).*", "$1")))
                .toList())
        .isSorted()
        .last()
        .matches(wh -> wh > 30);
  }

  @Test
  void restartOfEverestThatNoHeartbeatShowsStillBringsErrorsAndCapabilities() {
    Stand stand = Stand.scripted("v2", "");
    stand.rig.command("emergency_stop", "PRESS").advance(ofSeconds(1));

    stand.forget().say("enable", "true");

    assertThat(stand.told("raise_error", "type")).containsExactly("MREC8EmergencyStop");
    assertThat(stand.told("capabilities")).hasSize(1);
  }

  @Test
  void restartOfEverestAfterAPowerLossLetsTheCarTalkThoughItsTransactionWasWoundUp() {
    Stand stand = Stand.scriptedCharge("v2", Stand.DIGITAL, "ordinary");

    stand.askMeter("stop_transaction", "\"t1\"").askMeter("stop_transaction", "\"\"");
    stand.say("enable", "true").rig.advance(ofSeconds(6));

    assertThat(stand.say("pwm_on", "5").duty()).isEqualTo(500);
  }
}
