package evse2mqtt.integration.everest.hardware;

import static evse2mqtt.integration.everest.hardware.ModelEverest.BOARD;
import static evse2mqtt.integration.everest.hardware.ModelEverest.METER;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.charging.everest.Order;
import evse2mqtt.integration.everest.TestEverestBroker;
import evse2mqtt.integration.everest.hardware.ModelEverest.Release;
import evse2mqtt.sim.Outlet;
import java.util.ArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What EVerest's own client does to show, and to check, that the other side is there. */
class LivenessTest {
  @ParameterizedTest
  @ValueSource(strings = {"41", "{}", "", "not json"})
  void heartbeatCountsWhateverItsPayload(String payload) {
    Stand stand = new Stand("v2", "").startBridge();
    assertThat(stand.rig.advance(ofSeconds(3)).text("reason")).isEqualTo("everest_silent");

    stand.say("heartbeat", payload);

    assertThat(stand.rig.text("status")).isEqualTo("available");
  }

  @Test
  void communicationCheckGoesToEachModuleEverySecondAndIsNeverFalse() {
    Stand stand = Stand.scripted("v2", "").forget();

    stand.rig.advance(ofSeconds(5)).linkDown().advance(ofSeconds(5));

    assertThat(stand.told("communication_check")).hasSize(10).containsOnly("true");
    assertThat(stand.told(METER + "m2e/communication_check")).hasSize(10).containsOnly("true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2", "adi-acevse:usual", "ctrl22:1.5", Stand.MCS})
  void noHeartbeatForTwoSecondsWithdrawsPowerStopsPwmAndKeepsSendingChecks(String variant) {
    Stand stand =
        Stand.scriptedCharge(variant, "", variant.equals(Stand.MCS) ? "stubborn" : "slow_to_stop");
    stand.beat(false).say("heartbeat", "1000").forget();

    stand.rig.during(ofMillis(1850), Outlet::live);

    assertThat(stand.rig.until(outlet -> !outlet.live())).isLessThan(ofMillis(400));
    // A Ctrl22 ignores its allocation in the first ten seconds.
    stand.rig.during(ofSeconds(variant.startsWith("ctrl22") ? 8 : 1), outlet -> !outlet.live());
    stand.rig.during(ofSeconds(5), outlet -> outlet.drive() != Outlet.Drive.PWM);
    assertThat(stand.rig.text("reason")).isEqualTo("everest_silent");
    assertThat(stand.told("communication_check")).hasSizeGreaterThanOrEqualTo(8);
  }

  @Test
  void theMetersHeartbeatKeepsNoPowerOn() {
    Stand stand = Stand.charging("v2", "");

    stand.passes = message -> !message.topic().equals(BOARD + "e2m/heartbeat");

    assertThat(stand.rig.until(outlet -> !outlet.live())).isLessThan(ofMillis(2200));
    stand.rig.during(ofSeconds(10), outlet -> outlet.drive() != Outlet.Drive.PWM);
  }

  @Test
  void heartbeatAppearsOrReturnsBringsCapabilitiesErrorsCablePilotAndRelay() {
    Stand stand = new Stand("v2", "").startBridge();
    stand.rig.advance(ofSeconds(3)).sim("plug").command("emergency_stop", "");

    for (String count : new String[] {"7", "12"}) {
      stand.rig.advance(ofSeconds(3));
      stand.forget().say("heartbeat", count);

      assertThat(stand.told("capabilities", "max_current_A_import")).containsExactly("16.0");
      assertThat(stand.told("raise_error", "type")).containsExactly("MREC8EmergencyStop");
      assertThat(stand.told("ac_pp_ampacity", "ampacity")).containsExactly("A_32");
      assertThat(stand.events()).containsExactly("B", "PowerOff");
    }
  }

  @Test
  void enableArrivesBringsThePilotIfTrueAndTheRelay() {
    Stand stand = Stand.scripted("v2", "");

    assertThat(stand.forget().say("enable", "true").events()).containsExactly("A", "PowerOff");
    assertThat(stand.forget().say("enable", "false").events()).containsExactly("PowerOff");
  }

  @Test
  void everyTenSecondsBringsCapabilitiesAndCable() {
    Stand stand = Stand.scripted("v2", "").forget();

    stand.rig.advance(ofSeconds(30));

    assertThat(stand.told("capabilities")).hasSize(3);
    assertThat(stand.told("ac_pp_ampacity", "ampacity")).containsExactly("None", "None", "None");
    assertThat(stand.events()).isEmpty();
  }

  @Test
  void boardLostRaisesCommunicationFaultAndReplaysNoStaleState() {
    Stand stand = Stand.charging("v2", "").forget();

    stand.rig.linkDown().sim("unplug").advance(ofSeconds(11));
    stand.say("enable", "true");

    assertThat(stand.everest.errors()).containsExactly("CommunicationFaultboard");
    assertThat(stand.heard)
        .allMatch(message -> message.topic().matches(".*/(raise_error|communication_check)"));
    stand.rig.linkUp().until(outlet -> stand.everest.isReady());
    assertThat(stand.events()).startsWith("A").doesNotContain("C", "PowerOn");
  }

  @ParameterizedTest
  @ValueSource(ints = {500, 3000, 15_000})
  void aChargeGoesOnAfterAnOutageOfTheBroker(int millis) {
    Stand stand = Stand.charging("v2", "");

    stand.broker().lose();
    stand.rig.advance(ofMillis(millis));
    stand.broker().connect();
    stand.rig.until(outlet -> !outlet.live());

    assertThat(stand.rig.until(Outlet::live)).isLessThan(ofSeconds(6));
    assertThat(stand.rig.text("session_id")).isEqualTo("garage-1");
    assertThat(stand.everest.errors()).isEmpty();
  }

  @Test
  void aPauseThatAShortOutageSwallowedDoesNotLeaveThePowerOn() {
    Stand stand = Stand.charging("v2", "");

    stand.broker().lose();
    stand.everest.allot(0);
    stand.rig.advance(ofMillis(300));
    stand.broker().connect();

    stand.rig.advance(ofMillis(200)).during(ofSeconds(10), outlet -> !outlet.live());
  }

  @Test
  void aCarThatWasFullDuringTheOutageIsOfferedPowerAgain() {
    Stand stand = Stand.charging("v2", "");
    stand.rig.sim("full").advance(ofSeconds(3));

    stand.passes = message -> false;
    stand.rig.advance(ofSeconds(3));
    assertThat(stand.duty()).isZero();
    stand.passes = message -> true;

    assertThat(stand.rig.advance(ofSeconds(4)).outlet().dutyBasisPoints()).isEqualTo(2666);
  }

  @Test
  void aCarThatWasSwappedDuringTheOutageDoesNotChargeOnTheLastOnesToken() {
    Stand stand = Stand.charging("v2", "");
    stand.everest.needsToken();

    stand.broker().lose();
    stand.rig.sim("unplug").advance(ofSeconds(1)).sim("plug").advance(ofSeconds(2));
    stand.broker().connect();

    stand.rig.during(ofSeconds(10), outlet -> outlet.drive() != Outlet.Drive.PWM);
    stand.everest.authorize();
    stand.rig.until(Outlet::live);
    assertThat(stand.everest.transactions()).isEqualTo(2);
  }

  @Test
  void anOrderFromASilenceIsNotKeptForALaterHeartbeat() {
    Stand stand = new Stand("v2", "").startBridge();
    stand.rig.advance(ofSeconds(3)).sim("plug").advance(ofSeconds(1));

    stand.say("pwm_on", "20").allow(true).rig.during(ofSeconds(3), outlet -> stand.duty() == 0);

    stand.beat(true).rig.during(ofSeconds(5), outlet -> stand.duty() == 0);
  }

  @Test
  void anOrderThatFoundNoRoomIsFollowedByAGap() {
    var broker = new TestEverestBroker();
    var orders = new ArrayList<Order>();
    var room = new AtomicBoolean(true);
    new ServedBoard("garage", new Stand("v2", "").rig.config().everest(), broker)
        .listen(order -> room.get() && orders.add(order));
    broker.connect();
    orders.clear();

    room.set(false);
    broker.deliver(BOARD + "e2m/cp_state_X1", "");
    broker.deliver(BOARD + "e2m/heartbeat", "1");
    room.set(true);
    broker.deliver(BOARD + "e2m/heartbeat", "2");
    broker.deliver(BOARD + "e2m/heartbeat", "3");

    assertThat(orders)
        .containsExactly(Order.Plain.GAP, new Order.Heartbeat(2L), new Order.Heartbeat(3L));
  }

  @Test
  void aCarThatWaitsForItsTokenOutlastsAShortOutage() {
    Stand stand = Stand.idle("v2", "", Release.MAIN);
    stand.everest.needsToken();
    stand.rig.sim("plug").advance(ofSeconds(1));

    stand.broker().lose();
    stand.rig.advance(ofSeconds(3));
    stand.broker().connect();
    stand.rig.advance(ofSeconds(3));
    stand.everest.authorize();

    assertThat(stand.rig.until(Outlet::live)).isLessThan(ofSeconds(3));
  }
}
