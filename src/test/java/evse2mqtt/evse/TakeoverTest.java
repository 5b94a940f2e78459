package evse2mqtt.evse;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.PWM;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assumptions.assumeThat;

import evse2mqtt.sim.Outlet;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bridge dies in mid-charge, and another run finds the board. */
@ParameterizedClass
@CsvSource({
  "v1, ''",
  "v1, control_mode: high",
  "v2, ''",
  "v2, connector: tethered",
  "adi-acevse:usual, ''",
  "adi-acevse:contrary, ''",
  "ctrl22:1.5, ''",
  "ctrl22:1.3, ''",
  "ctrl22:denying, ''"
})
class TakeoverTest {
  private static final Predicate<Outlet> UNDISTURBED = LIVE.and(PWM);

  private final String variant;
  private final String settings;

  TakeoverTest(String variant, String settings) {
    this.variant = variant;
    this.settings = settings;
  }

  private Rig charging() {
    Rig evse =
        Rig.idle(variant, "authorization: required; " + settings).command("set_current", "14");
    evse.command("authorize", "card").arrive("ordinary").until(LIVE);
    return evse.advance(ofSeconds(40));
  }

  private static List<Double> totals(Rig evse) {
    return evse.each("telemetry", "energy_wh").stream()
        .filter(wh -> !wh.equals("null"))
        .map(Double::valueOf)
        .toList();
  }

  private static String stopReason(Rig evse) {
    return evse.last("session").get("stop_reason").getAsString();
  }

  private static void assertInterrupted(Rig evse) {
    evse.advance(ofSeconds(22)).during(ofSeconds(20), DEAD);
    evse.killBridge().startBridge().during(ofSeconds(15), DEAD);
    assertThat(evse.each("event", "type")).containsOnlyOnce("session_started", "session_ended");
    assertThat(stopReason(evse)).isEqualTo("interrupted");
    assertThat(totals(evse)).isSorted();
    assertThat(evse.each("event", "seq").stream().map(Long::valueOf).toList())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 28})
  void theChargeGoesOnUndisturbedInTheSameSession(int secondsAway) {
    Rig evse = charging();
    Outlet before = evse.outlet();
    Predicate<Outlet> same =
        UNDISTURBED.and(
            now ->
                now.dutyBasisPoints() == before.dutyBasisPoints()
                    && now.locked() == before.locked());

    evse.killBridge()
        .during(ofSeconds(secondsAway), same)
        .startBridge()
        .during(ofSeconds(20), same);

    assertThat(evse.text("status")).isEqualTo("charging");
    assertThat(evse.text("session_id")).isEqualTo("garage-1");
    evse.depart().advance(ofSeconds(15));
    assertThat(evse.each("event", "type"))
        .containsOnlyOnce("plugged", "session_started", "session_ended")
        .doesNotContain("fault_raised");
    assertThat(totals(evse)).isSorted();
    if (!variant.startsWith("ctrl22")) {
      assertThat(evse.last("session").get("energy_wh").getAsDouble())
          .isCloseTo(evse.outlet().deliveredWh(), within(6.0));
    }
  }

  @Test
  void itSurvivesCrashesBeforeTheBoardIsKnownButTheirGapsAddUp() {
    Rig evse = charging();
    for (int i = 0; i < 3; i++) {
      evse.killBridge()
          .during(ofSeconds(5), UNDISTURBED)
          .startBridge()
          .during(ofMillis(5), UNDISTURBED);
    }
    evse.during(ofSeconds(15), UNDISTURBED);

    evse.killBridge().advance(ofSeconds(16)).startBridge().advance(ofMillis(5));
    assertInterrupted(evse.killBridge().advance(ofSeconds(16)).startBridge());
  }

  @Test
  void aLimitWithALifetimeCountsAsLapsed() {
    Rig evse =
        charging()
            .command("set_current/solar", "{\"value\": 12, \"ttl_s\": 3600}")
            .advance(ofSeconds(31));

    evse.killBridge().advance(ofSeconds(2)).startBridge().during(ofSeconds(31), LIVE);

    assertThat(evse.outlet().drawnAmperes()).isCloseTo(6, within(0.05));
    assertThat(evse.faults()).isEmpty();
  }

  @Test
  void aPausedSessionStaysPausedAndGoesOnLater() {
    Rig evse = charging().command("set_enabled", "false").advance(ofSeconds(35));

    evse.killBridge().advance(ofSeconds(5)).startBridge().during(ofSeconds(20), DEAD);

    evse.command("set_enabled", "true").until(LIVE);
    assertThat(evse.text("session_id")).isEqualTo("garage-1");
  }

  @Test
  void afterThirtySecondsTheChargeIsStopped() {
    Rig evse = charging();
    Instant died = evse.now().wall();

    assertInterrupted(evse.killBridge().advance(ofSeconds(30)).startBridge());

    assertThat(Instant.parse(evse.last("session").get("ended_at").getAsString()))
        .isBetween(died.minusSeconds(1), died);
  }

  @Test
  void afterAPowerCutTheChargeIsStopped() {
    assertInterrupted(charging().cutBridgePower().advance(ofSeconds(5)).startBridge());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 25})
  void afterABoardRebootTheChargeIsStopped(int secondsSince) {
    Rig evse = charging().killBridge().sim("reboot").advance(ofSeconds(secondsSince));

    assertInterrupted(evse.startBridge());
  }

  @Test
  void aBoardThatRebootedAndChargesAgainIsNotMistakenForTheSame() {
    Rig evse = charging().command("release", "PRESS").advance(ofSeconds(6)).killBridge();
    evse.sim("reboot")
        .advance(ofSeconds(6))
        .sim("unplug")
        .advance(ofSeconds(1))
        .arrive("ordinary")
        .advance(ofSeconds(10));
    // That firmware can hold no mark, and so a full allocation looks like a boot's.
    assumeThat(variant).isNotEqualTo("ctrl22:1.3");

    assertInterrupted(evse.startBridge());
  }

  @Test
  void aBoardThatIsNotHeardEndsTheSession() {
    Rig evse = charging().killBridge().sim("fault", "silence").startBridge().advance(ofSeconds(8));

    assertThat(stopReason(evse)).isEqualTo("interrupted");
  }

  @Test
  void anEmergencyStopDoesNotWaitForTheDecision() {
    Rig evse = charging().killBridge().startBridge().command("emergency_stop", "");

    assertThat(evse.until(DEAD)).isLessThan(ofMillis(1500));
    assertThat(stopReason(evse)).isEqualTo("emergency_stop");
  }

  @Test
  void aStopJustBeforeTheCrashIsCarriedOutAndNamed() {
    Rig evse = charging().command("stop", "PRESS").killBridge().startBridge();

    evse.advance(ofSeconds(12)).during(ofSeconds(30), DEAD);
    assertThat(stopReason(evse)).isEqualTo("stopped");
  }

  @Test
  void aCarThatLeftMeanwhileAuthorisesNoOther() {
    Rig evse =
        charging()
            .killBridge()
            .depart()
            .advance(ofSeconds(15))
            .startBridge()
            .advance(ofSeconds(15));

    assertThat(stopReason(evse)).isIn("unplugged", "ended_by_board");
    evse.arrive("ordinary").during(ofSeconds(30), DEAD);
  }
}
