package evse2mqtt.evse;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.NO_PWM;
import static evse2mqtt.evse.Outlets.PWM;
import static evse2mqtt.evse.Outlets.duty;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.sim.Outlet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ways in which commands have gone wrong at other chargers. Each test bears its pitfall's name. */
class CommandPitfallsTest {
  private static final Predicate<Outlet> OFFERS_6_A = duty(1000);
  private static final Predicate<Outlet> OFFERS_9_A = duty(1500);
  private static final Predicate<Outlet> OFFERS_12_A = duty(2000);
  private static final String LEASE_OF_12_A = "{\"value\": 12, \"ttl_s\": 60}";

  private static Rig charging(String settings) {
    return Rig.charging("v2", settings, "ordinary");
  }

  private static JsonObject limit(Rig evse, String source) {
    return evse.state().getAsJsonArray("limits").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(limit -> limit.get("source").getAsString().equals(source))
        .findFirst()
        .orElseThrow();
  }

  @Test
  @DisplayName("junk-payload")
  void junkPayloadIsRefusedChangesNothingAndRenewsNothing() {
    Rig evse = charging("").command("set_current/solar", LEASE_OF_12_A).advance(ofSeconds(50));

    for (String command : List.of("set_current/solar", "set_power/solar")) {
      for (String junk :
          List.of(
              "NaN",
              "null",
              "",
              "unavailable",
              "Infinity",
              "-1",
              "{\"value\": null}",
              "{\"value\": \"NaN\", \"ttl_s\": 600}")) {
        assertThat(evse.refusal(command, junk)).as(junk).isIn("bad_value", "bad_payload");
      }
    }

    evse.during(ofSeconds(9), OFFERS_12_A.and(LIVE)).advance(ofSeconds(2));
    assertThat(evse.outlet()).matches(OFFERS_6_A);
    evse.command("set_current/solar", "9").until(OFFERS_9_A);
  }

  @ParameterizedTest
  @DisplayName("silent-refusal")
  @CsvSource({
    "set_current,       12,   applied, ",
    "set_current,       20,   limited, installation",
    "set_current,       5,    limited, below_minimum",
    "set_curent,        12,   refused, unknown_command",
    "set_current/cable, 12,   refused, reserved_source",
    "set_current,       -12,  refused, bad_value",
    "set_phases,        1,    refused, car_attached"
  })
  void silentRefusalCannotHappenSinceEachCommandIsAnsweredWithItsIdAndCause(
      String command, int value, String outcome, String reason) {
    Rig evse = charging("");

    JsonObject answer = evse.send(command, "{\"value\": " + value + ", \"id\": \"abc\"}");

    assertThat(answer.get("id").getAsString()).isEqualTo("abc");
    assertThat(answer.get("outcome").getAsString()).isEqualTo(outcome);
    assertThat(evse.each("result", "reason")).containsExactly(String.valueOf(reason));
    assertThat(answer.get("message").getAsString()).isNotBlank();
    if (!outcome.equals("refused")) {
      evse.advance(ofSeconds(6));
      assertThat(limit(evse, "mqtt").get("current_a").getAsDouble()).isEqualTo(value);
      assertThat(evse.state().get("offered_current_a").getAsDouble())
          .isEqualTo(answer.get("effective").getAsDouble())
          .isCloseTo(evse.outlet().drawnAmperes(), within(0.1));
    }
  }

  @ParameterizedTest
  @DisplayName("controller-silent")
  @CsvSource({"9, 20, charging", "0, 300, suspended_evse"})
  void controllerSilentForItsLifetimeLeavesTheFallback(int fallback, int ttl, String status) {
    Rig evse = charging("fallback_current_a: " + fallback);
    String lease = "{\"value\": 12, \"ttl_s\": " + ttl + "}";
    evse.command("set_current/solar", lease).until(OFFERS_12_A);

    for (int renewal = 0; renewal < 3; renewal++) {
      evse.command("set_current/solar", lease).during(ofSeconds(ttl - 1), OFFERS_12_A);
    }

    assertThat(evse.until(OFFERS_12_A.negate())).isBetween(ofSeconds(1), ofMillis(1200));
    evse.advance(ofSeconds(5))
        .during(ofMinutes(2), fallback == 0 ? NO_PWM.and(DEAD) : OFFERS_9_A.and(LIVE));
    assertThat(evse.text("status")).isEqualTo(status);
    assertThat(evse.text("limited_by")).isEqualTo("solar");
    assertThat(limit(evse, "solar").get("lapsed").getAsBoolean()).isTrue();
  }

  @ParameterizedTest
  @DisplayName("stuck-in-fallback")
  @ValueSource(ints = {6, 0})
  void stuckInFallbackShowsAndEndsWithTheSameValueSentAgain(int fallback) {
    Rig evse = charging("fallback_current_a: " + fallback);
    evse.command("set_current/solar", LEASE_OF_12_A).advance(ofMinutes(5));
    assertThat(limit(evse, "solar").get("lapsed").getAsBoolean()).isTrue();
    assertThat(limit(evse, "solar").get("current_a").getAsDouble()).isEqualTo(fallback);

    evse.command("set_current/solar", LEASE_OF_12_A);

    assertThat(evse.until(OFFERS_12_A.and(LIVE))).isLessThan(ofSeconds(3));
    assertThat(limit(evse, "solar").get("lapsed").getAsBoolean()).isFalse();
    assertThat(evse.each("event", "type")).containsExactly("plugged", "session_started");
  }

  @Test
  @DisplayName("two-controllers")
  void twoControllersEachKeepTheirLimitAndTheLowestBinds() {
    Rig evse = charging("").command("set_energy_limit", "90000").command("set_current/person", "6");
    evse.until(OFFERS_6_A);

    evse.command("set_current/balancer", "12")
        .command("set_enabled", "true")
        .command("release/other", "PRESS")
        .during(ofSeconds(20), OFFERS_6_A);
    assertThat(evse.text("limited_by")).isEqualTo("person");

    evse.command("set_current/person", "80").until(OFFERS_6_A.negate());
    evse.during(ofSeconds(20), OFFERS_12_A);
    assertThat(evse.text("limited_by")).isEqualTo("balancer");
    assertThat(evse.text("energy_limit_wh")).isEqualTo("90000.0");

    Map.of(
            "installation", "max_current_a: 12",
            "cable", "cable_current_a: 12",
            "board", "max_current_a: 63; cable_current_a: 63")
        .forEach(
            (rating, settings) -> {
              Rig rated = charging(settings).command("set_current", "80");
              rated.during(ofSeconds(20), rating.equals("board") ? duty(5333) : OFFERS_12_A);
              assertThat(rated.text("limited_by")).isEqualTo(rating);
            });
  }

  @ParameterizedTest
  @DisplayName("limit-before-start")
  @ValueSource(strings = {"idle", "offline", "faulted", "paused", "just enabled"})
  void limitBeforeStartHoldsFromTheFirstPwm(String state) {
    Rig evse = Rig.idle("v2", "");
    switch (state) {
      case "idle" -> evse.command("set_current", "9").sim("plug");
      case "offline" -> evse.linkDown().command("set_current", "9").sim("plug").linkUp();
      case "faulted" -> {
        evse.command("emergency_stop", "").sim("plug").advance(ofSeconds(5));
        evse.command("set_current", "9").command("clear_faults", "PRESS");
      }
      case "paused" -> {
        evse.sim("plug").until(LIVE);
        evse.command("set_enabled", "false").advance(ofSeconds(10));
        evse.command("set_current", "9").command("set_enabled", "true");
      }
      default -> {
        evse.command("set_enabled", "false").sim("plug").advance(ofSeconds(10));
        evse.command("set_enabled", "true")
            .during(ofMillis(100), NO_PWM)
            .command("set_current", "9");
      }
    }

    evse.until(PWM);

    assertThat(evse.outlet()).matches(OFFERS_9_A);
    evse.during(ofSeconds(20), OFFERS_9_A);
    assertThat(evse.outlet()).matches(LIVE);
  }

  @Test
  @DisplayName("below-minimum")
  void belowMinimumPausesAndResumesUnaidedButNotTooOften() {
    Rig evse = charging("restart_interval_s: 40").command("set_current", "5.9");
    evse.until(DEAD);
    evse.during(ofMinutes(2), NO_PWM.and(DEAD));
    assertThat(evse.text("reason")).isEqualTo("below_minimum");

    evse.command("set_current", "6").until(OFFERS_6_A);
    long resumedAt = evse.millis();
    evse.until(LIVE);
    evse.command("set_power", "4100").until(DEAD);
    evse.command("set_current", "6").until(PWM);

    assertThat(ofMillis(evse.millis() - resumedAt)).isCloseTo(ofSeconds(40), ofMillis(500));
    evse.until(LIVE);
  }

  @Test
  @DisplayName("pause-resume")
  void pauseResumeKeepsTheSessionAndItsLimitWhileStopEndsIt() {
    Rig evse = Rig.idle("v2", "authorization: required").command("authorize", "card");
    evse.command("set_current", "12").sim("plug").advance(ofMinutes(1));

    evse.command("set_enabled", "false").until(DEAD);
    evse.during(ofMinutes(10), DEAD).command("set_enabled", "true").until(LIVE);
    evse.during(ofMinutes(1), OFFERS_12_A.and(LIVE));
    assertThat(evse.each("event", "type")).containsExactly("plugged", "session_started");

    evse.command("stop", "PRESS").advance(ofSeconds(10));
    evse.command("set_enabled", "true").during(ofMinutes(1), DEAD);
    assertThat(evse.last("session").get("token").getAsString()).isEqualTo("card");
    assertThat(evse.last("session").get("energy_wh").getAsDouble())
        .isCloseTo(evse.outlet().deliveredWh(), within(0.1));

    Rig unable = Rig.idle("v1", "listen_only: true");
    assertThat(unable.refusal("set_enabled", "false")).isEqualTo("unsupported");
  }

  @Test
  @DisplayName("phase-switch")
  void phaseSwitchHappensWithoutPowerAndWithinTheLimitsOfTheConnectedPhases() {
    Rig evse = Rig.idle("v2", "phase_change_with_car: both; phase_change_pause_s: 45");
    evse.command("set_phases", "1").command("set_power", "6210").advance(ofSeconds(1));
    evse.sim("plug").until(LIVE);
    // On one phase that power would be 27 A.
    Predicate<Outlet> withinLimits =
        outlet -> outlet.dutyBasisPoints() <= (outlet.livePhases() == 3 ? 1500 : 2667);
    evse.during(ofSeconds(10), withinLimits);

    for (int phases : new int[] {3, 1, 3}) {
      evse.command("set_phases", String.valueOf(phases));
      int before = evse.outlet().livePhases();
      evse.until(outlet -> outlet.livePhases() != before || !withinLimits.test(outlet));
      assertThat(evse.outlet()).matches(DEAD.and(NO_PWM));
      evse.during(ofSeconds(45), DEAD.and(NO_PWM)).until(LIVE);
      evse.during(ofSeconds(10), withinLimits.and(outlet -> outlet.livePhases() == phases));
    }

    Rig unconfirmed = charging("phase_change_with_car: both").lose("relais_state");
    unconfirmed.command("set_phases", "1").advance(ofMinutes(3));
    assertThat(unconfirmed.sent("set_number_of_phases"))
        .isNotEmpty()
        .allMatch(threePhases -> threePhases.value().getAsBoolean());
    assertThat(Rig.idle("v2.1", "").refusal("set_phases", "1")).isEqualTo("unsupported");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 20})
  void phaseSwitchThatACrashInterruptsIsMadeAfterAWholeNewPause(int secondsIn) {
    Rig evse = charging("phase_change_with_car: both; phase_change_pause_s: 30");
    evse.command("set_phases", "1").advance(ofSeconds(secondsIn)).killBridge().startBridge();

    evse.until(DEAD);
    evse.during(ofSeconds(29), DEAD).until(LIVE);

    assertThat(evse.outlet().livePhases()).isEqualTo(1);
    assertThat(evse.text("session_id")).isEqualTo("garage-1");
  }
}
