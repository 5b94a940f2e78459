package evse2mqtt.evse;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.NO_PWM;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A board says something just once, or is not heard at all, and the bridge must still do right. */
class LostReportsTest {
  private static Rig authorisedKit() {
    Rig evse = Rig.idle("adi-acevse:usual", "authorization: required");
    evse.command("authorize", "card").arrive("ordinary").until(LIVE);
    return evse.advance(ofSeconds(5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cp_state", "_state"})
  void aKitsLostUnplugDoesNotServeTheNextCar(String lost) {
    Rig evse = authorisedKit().lose(lost).depart().advance(ofMillis(200)).mendWire();

    evse.advance(ofSeconds(10)).arrive("ordinary").during(ofSeconds(30), NO_PWM.and(DEAD));
  }

  @Test
  void aCarThatCameWhileAKitWasNotHeardIsFound() {
    Rig evse = Rig.idle("adi-acevse:usual", "").lose("").arrive("ordinary").advance(ofSeconds(4));

    assertThat(evse.mendWire().until(LIVE)).isLessThan(ofSeconds(12));
  }

  @ParameterizedTest
  @CsvSource({"v1, '{\"type\":2}'", "v2, relais_state"})
  void aYetisLostClosingIsNoWeld(String firmware, String closing) {
    Rig evse = Rig.idle(firmware, "").lose(closing).arrive("ordinary");
    evse.until(LIVE);

    evse.advance(ofMillis(300));
    assertThat(evse.text("contactor_closed")).isEqualTo("false");
    evse.mendWire().during(ofSeconds(30), LIVE);

    assertThat(evse.text("status")).isEqualTo("charging");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2"})
  void aYetiThatANewRunNeverHearsIsStillToldToStop(String firmware) {
    Rig evse = Rig.charging(firmware, "", "simplified").cutBridgePower().sim("fault", "silence");

    assertThat(evse.startBridge().until(DEAD)).isLessThan(ofSeconds(4));
  }

  @Test
  void anAcPistolThatFallsSilentWhileItStopsIsTripped() {
    Rig evse = Rig.charging("advantics:ac", "", "stubborn").command("set_enabled", "false");

    assertThat(evse.sim("fault", "silence").until(DEAD)).isLessThan(ofSeconds(1));
  }

  @Test
  void anEarlyCtrl22IsOpenedOnAShortThatItIgnores() {
    Rig evse = Rig.idle("ctrl22:1.3", "").arrive("ordinary");
    evse.until(LIVE);

    assertThat(evse.sim("fault", "short").until(DEAD)).isLessThan(ofSeconds(3));
  }

  @ParameterizedTest
  @CsvSource({"v1, ''", "v1, control_mode: high", "v2, ''"})
  void aCarSwappedAtAYetiWhileNoBridgeRanIsANewOne(String firmware, String settings) {
    Rig evse = Rig.idle(firmware, "authorization: required; " + settings);
    evse.command("authorize", "card").arrive("ordinary").until(LIVE);
    evse.advance(ofSeconds(10)).killBridge().depart().advance(ofSeconds(8)).arrive("ordinary");

    evse.advance(ofSeconds(5)).startBridge().during(ofSeconds(30), DEAD);

    assertThat(evse.last("session").get("stop_reason").getAsString())
        .isIn("interrupted", "unplugged");
  }

  @Test
  void aFullCarIsNotShownAsGoneWhileAKitIsTakenOver() {
    Rig evse = authorisedKit().sim("full").advance(ofSeconds(10)).killBridge();
    int before = evse.all("state").size();

    evse.startBridge().advance(ofSeconds(15));

    assertThat(evse.each("state", "iec_status").stream().skip(before))
        .contains("B")
        .doesNotContain("A");
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 400, 500, 600, 700})
  void aCarThatComesDuringATakeoverIsANewOne(int millisAfterStart) {
    Rig evse = Rig.idle("v2", "authorization: required");
    evse.command("authorize", "card").arrive("ordinary").until(LIVE);
    evse.advance(ofSeconds(10)).killBridge().depart().advance(ofSeconds(8)).startBridge();

    evse.advance(ofMillis(millisAfterStart)).arrive("ordinary").during(ofSeconds(10), DEAD);
  }

  @Test
  void anEmergencyStopOpensAV1RelayWhoseClosingWasLost() {
    Rig evse = Rig.idle("v1", "fault_pulse: false").lose("{\"type\":2}").arrive("slow_to_stop");
    evse.until(LIVE);

    evse.advance(ofMillis(500)).command("emergency_stop", "");

    assertThat(evse.until(DEAD)).isLessThan(ofMillis(300));
  }

  @Test
  void aV1ThatHasClosedUnheardIsNotUnlocked() {
    Rig evse = Rig.idle("v1", "").arrive("simplified").advance(ofMillis(300)).lose("");
    evse.until(LIVE.and(Outlets.LOCKED));

    evse.command("unlock", "PRESS").during(ofSeconds(8), DEAD.or(Outlets.LOCKED));
  }
}
