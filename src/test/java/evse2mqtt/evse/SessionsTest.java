package evse2mqtt.evse;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.NO_PWM;
import static evse2mqtt.evse.Outlets.duty;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"v1", "v2"})
class SessionsTest {
  private final String firmware;

  SessionsTest(String firmware) {
    this.firmware = firmware;
  }

  @Test
  void aSessionOutlastsAPauseAndCountsEveryWattHour() {
    Rig evse = Rig.charging(firmware, "", "ordinary").advance(ofMinutes(1));
    evse.command("set_enabled", "false");
    assertThat(evse.text("iec_status")).isEqualTo("B");
    evse.advance(ofMinutes(1))
        .command("set_enabled", "true")
        .advance(ofMinutes(1))
        .sim("unplug")
        .untilStatus("available");

    JsonObject session = evse.last("session");
    assertThat(session.get("id").getAsString()).isEqualTo("garage-1");
    assertThat(session.get("stop_reason").getAsString()).isEqualTo("unplugged");
    assertThat(session.get("energy_wh").getAsDouble())
        .isCloseTo(evse.outlet().deliveredWh(), within(0.1))
        .isGreaterThan(300);
    assertThat(evse.each("event", "type"))
        .containsExactly("plugged", "session_started", "unplugged", "session_ended");
    assertThat(evse.each("event", "seq")).containsExactly("1", "2", "3", "4");
  }

  @Test
  void oneAuthorisationServesOneCar() {
    Rig evse = Rig.idle(firmware, "authorization: required").command("authorize", "0012AB");
    evse.advance(ofSeconds(58)).sim("plug").untilStatus("charging");
    assertThat(evse.last("session").get("token").getAsString()).isEqualTo("0012AB");
    assertThat(evse.refusal("authorize", "other")).isEqualTo("session_running");
    evse.sim("unplug").advance(ofMillis(300)).sim("plug").during(ofMinutes(1), NO_PWM.and(DEAD));
  }

  @Test
  void aListedTokenAuthorisesAndAnyOtherIsPassedOn() {
    Rig evse =
        Rig.idle(firmware, "authorization: required; tokens: [04a1b2, 0099]")
            .sim("plug")
            .advance(ofSeconds(1));
    evse.command("present_token", "99").during(ofSeconds(5), NO_PWM);
    assertThat(evse.last("event").toString())
        .contains("\"type\":\"token_presented\"", "\"token\":\"99\"");
    evse.command("present_token", "04A1B2").untilStatus("charging");
  }

  @Test
  void afterAStopOnlyANewPlugInStartsAgain() {
    Rig evse = Rig.charging(firmware, "", "ordinary").command("stop", "{}").advance(ofSeconds(4));
    assertThat(evse.refusal("authorize", "card")).isEqualTo("session_ended");
    assertThat(evse.refusal("stop", "{}")).isEqualTo("no_session");
    evse.command("set_enabled", "true").during(ofMinutes(1), NO_PWM);
    evse.sim("unplug").advance(ofSeconds(1)).sim("plug").untilStatus("charging");
    assertThat(evse.text("session_id")).isEqualTo("garage-2");
  }

  @Test
  void stopWithdrawsAWaitingAuthorisation() {
    Rig evse =
        Rig.idle(firmware, "authorization: required")
            .command("authorize", "card")
            .command("stop", "PRESS");
    evse.sim("plug").during(ofSeconds(10), NO_PWM);
  }

  @Test
  void aCarThatWaitsTooLongMustBePluggedInAgain() {
    Rig evse =
        Rig.idle(firmware, "authorization: required; authorization_wait_s: 30")
            .sim("plug")
            .advance(ofSeconds(31));
    assertThat(evse.refusal("authorize", "card")).isEqualTo("authorization_timed_out");
    evse.sim("unplug")
        .advance(ofSeconds(1))
        .sim("plug")
        .advance(ofSeconds(29))
        .command("authorize", "card")
        .until(LIVE);
  }

  @Test
  void anEnergyLimitEndsOneSession() {
    Rig evse = Rig.idle(firmware, "").command("set_energy_limit", "500").sim("plug");
    evse.untilStatus("finishing");
    evse.advance(ofSeconds(4)).during(ofSeconds(30), DEAD);
    assertThat(evse.outlet().deliveredWh()).isBetween(500.0, 508.0);
    assertThat(evse.last("session").get("stop_reason").getAsString()).isEqualTo("energy_limit");
    evse.sim("unplug")
        .advance(ofSeconds(1))
        .sim("plug")
        .advance(ofSeconds(3))
        .during(ofMinutes(5), LIVE);
  }

  @Test
  void outOfServiceEndsTheSessionAndStartsNoOther() {
    Rig evse =
        Rig.charging(firmware, "", "ordinary")
            .command("set_available", "false")
            .advance(ofSeconds(4));
    evse.sim("unplug").advance(ofSeconds(1)).sim("plug").during(ofSeconds(30), NO_PWM);
    assertThat(evse.text("status")).isEqualTo("unavailable");
    assertThat(evse.last("session").get("stop_reason").getAsString()).isEqualTo("out_of_service");
    evse.command("set_available", "true").untilStatus("charging");
  }

  @Test
  void finishedSessionsComeAPageAtATime() {
    Rig evse = Rig.idle(firmware, "");
    for (int i = 0; i < 53; i++) {
      evse.sim("plug", "manual").advance(ofSeconds(1)).sim("unplug").advance(ofSeconds(1));
    }
    JsonObject first = evse.send("get_sessions", "0").getAsJsonObject("effective");
    assertThat(first.getAsJsonArray("sessions")).hasSize(50);
    assertThat(first.get("more").getAsBoolean()).isTrue();
    JsonObject rest = evse.send("get_sessions", "garage-50").getAsJsonObject("effective");
    assertThat(rest.getAsJsonArray("sessions").asList())
        .extracting(session -> session.getAsJsonObject().get("id").getAsString())
        .containsExactly("garage-51", "garage-52", "garage-53");
    assertThat(rest.get("more").getAsBoolean()).isFalse();
    assertThat(evse.refusal("get_sessions", "carport-1")).isEqualTo("bad_value");
  }

  @Test
  void deliberateSettingsSurviveARestartAndLeasedLimitsLapse() {
    Rig evse = Rig.idle(firmware, "").command("set_phases", "1").command("set_enabled", "false");
    evse.command("set_current/person", "12")
        .command("set_current/solar", "{\"value\": 10, \"ttl_s\": 3600}");
    evse.killBridge().sim("plug").startBridge().during(ofSeconds(10), NO_PWM);
    evse.command("set_enabled", "true").until(LIVE);
    assertThat(evse.outlet()).matches(duty(1000).and(outlet -> outlet.livePhases() == 1));
    evse.command("release/solar", "PRESS").until(duty(2000));
  }

  @ParameterizedTest
  @ValueSource(strings = {"emergency_stop", "stop"})
  void aRestartDoesNotUndoAStop(String command) {
    Rig evse =
        Rig.charging(firmware, "", "ordinary").command(command, "PRESS").advance(ofSeconds(3));
    evse.killBridge().startBridge().during(ofMinutes(1), NO_PWM);
  }

  @Test
  void aLongCrashClosesItsSessionOnceAndTheChargeLeftRunningIsCut() {
    Rig evse =
        Rig.idle(firmware, "authorization: required")
            .command("authorize", "card")
            .sim("plug", "simplified");
    evse.advance(ofMinutes(2)).killBridge().during(ofSeconds(30), LIVE).startBridge();
    assertThat(evse.until(DEAD)).isLessThan(ofMillis(1500));
    evse.during(ofSeconds(30), DEAD).killBridge().startBridge().advance(ofSeconds(3));

    assertThat(evse.each("event", "type")).containsOnlyOnce("session_ended");
    assertThat(evse.last("session").get("stop_reason").getAsString()).isEqualTo("interrupted");
    assertThat(evse.each("event", "seq").stream().map(Long::valueOf).toList())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void lifetimeEnergyNeverFallsWhateverTheCounterDoes() {
    Rig evse = Rig.idle(firmware, "").sim("meter", "108700");
    evse.advance(ofSeconds(3)).sim("plug").advance(ofMinutes(1));
    assertThat(evse.last("board/power_meter").toString()).contains("\"totalWattHr\":-108");
    evse.sim("reboot").advance(ofMinutes(1)).shutDownBridge();
    evse.startBridge().advance(ofMinutes(1)).sim("unplug").advance(ofSeconds(3));

    List<Double> totals =
        evse.each("telemetry", "energy_wh").stream()
            .filter(wh -> !wh.equals("null"))
            .map(Double::valueOf)
            .toList();
    assertThat(totals).isSorted();
    // What flowed between the last reading and the reboot is gone with the counter.
    assertThat(totals.get(totals.size() - 1) - 108_700)
        .isCloseTo(evse.outlet().deliveredWh(), within(4.0));
  }

  @Test
  void aControllerThatSpeaksEverySecondCausesFewWrites() {
    Rig evse = Rig.charging(firmware, "", "ordinary").command("set_current", "10");
    int before = evse.store().diskWrites();
    for (int second = 0; second < 600; second++) {
      evse.command("set_current", "" + (8 + second % 7)).advance(ofSeconds(1));
    }
    assertThat(evse.store().diskWrites() - before).isBetween(9, 11);
  }

  @Test
  void aCarKeepsItsEnergyLimitThroughAnOutageAndTheNextCarDoesNot() {
    Rig evse =
        Rig.charging(firmware, "", "ordinary")
            .command("set_energy_limit", "500")
            .advance(ofMinutes(1));
    evse.sim("fault", "silence").advance(ofSeconds(35)).sim("repair").advance(ofMinutes(10));
    // The three seconds in which it charged unheard belong to no session.
    assertThat(evse.outlet().deliveredWh()).isBetween(500.0, 520.0);

    evse.sim("unplug")
        .advance(ofSeconds(2))
        .sim("plug")
        .command("set_energy_limit", "500")
        .advance(ofSeconds(10));
    evse.command("set_available", "false")
        .advance(ofSeconds(5))
        .sim("unplug")
        .advance(ofSeconds(2));
    assertThat(evse.text("energy_limit_wh")).isEqualTo("null");
  }

  @Test
  void aStopCountsWhileTheSessionIsEndingForAnotherReason() {
    Rig evse =
        Rig.charging(firmware, "", "slow_to_stop")
            .command("set_available", "false")
            .advance(ofSeconds(1));
    evse.command("stop", "PRESS").command("set_available", "true").during(ofMinutes(1), NO_PWM);
  }

  @ParameterizedTest
  @ValueSource(longs = {20_000, -20_000})
  void aSessionKeepsItsLengthWhenTheClockIsSet(long days) {
    Rig evse = Rig.idle(firmware, "").sim("plug").advance(ofSeconds(10));

    evse.stepWallClock(Duration.ofDays(days))
        .advance(ofSeconds(10))
        .sim("unplug")
        .advance(ofSeconds(2));

    JsonObject session = evse.last("session");
    assertThat(
            Duration.between(
                Instant.parse(session.get("started_at").getAsString()),
                Instant.parse(session.get("ended_at").getAsString())))
        .isBetween(ofSeconds(19), ofSeconds(21));
  }
}
