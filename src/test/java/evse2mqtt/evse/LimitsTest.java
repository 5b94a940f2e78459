package evse2mqtt.evse;

import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.NO_PWM;
import static evse2mqtt.evse.Outlets.PWM;
import static evse2mqtt.evse.Outlets.duty;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  private static Rig charging() {
    return Rig.charging("v2", "", "ordinary");
  }

  @Test
  void theLowestLimitWinsAndEachAnswerSaysWhich() {
    Rig evse = charging();
    assertThat(evse.send("set_current", "{\"value\": 20, \"id\": \"abc\"}"))
        .hasToString(
            """
            {"command":"set_current","id":"abc","outcome":"limited","value":20.0,"effective":16.0,\
            "reason":"installation","message":"Limited to 16 A by the installation."}\
            """);
    evse.command("set_current/person", "6");
    assertThat(evse.send("set_current/balancer", "14").get("reason").getAsString())
        .isEqualTo("person");
    evse.advance(ofSeconds(1)).during(ofSeconds(20), duty(1000));
    assertThat(evse.text("limited_by")).isEqualTo("person");

    evse.command("release/person", "PRESS").until(duty(2333));
    assertThat(evse.text("limited_by")).isEqualTo("balancer");
  }

  @Test
  void aLapsedLimitFallsBackAndTheNextCommandEndsThat() {
    Rig evse = charging().command("set_current/solar", "{\"value\": 10, \"ttl_s\": 60}");
    evse.advance(ofSeconds(50)).command("set_current/solar", "{\"value\": 10, \"ttl_s\": 60}");
    assertThat(evse.until(duty(1000))).isBetween(ofSeconds(60), ofMillis(60_100));
    assertThat(evse.state().get("limits").toString())
        .contains("\"source\":\"solar\",\"current_a\":6.0", "\"lapsed\":true");
    evse.during(ofMinutes(5), duty(1000).and(LIVE));

    assertThat(evse.command("set_current/solar", "10").until(duty(1666))).isLessThan(ofMillis(100));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fallback_current_a: 8 | {"value": 12, "ttl_s": 9}                   | 8.0
          fallback_current_a: 8 | {"value": 7, "ttl_s": 9}                    | 7.0
          fallback_current_a: 8 | {"value": 0, "ttl_s": 9}                    | 0.0
          fallback_current_a: 0 | {"value": 12, "ttl_s": 9}                   | 0.0
          fallback_current_a: 8 | {"value": 12, "ttl_s": 9, "fallback_a": 0}  | 0.0
          fallback_current_a: 8 | {"value": 7, "ttl_s": 9, "fallback_a": 10}  | 10.0
          """)
  void whatALimitLapsesTo(String setting, String payload, String offered) {
    Rig evse =
        Rig.charging("v2", setting, "ordinary")
            .command("set_current", payload)
            .advance(ofSeconds(20));
    assertThat(evse.text("offered_current_a")).isEqualTo(offered);
    assertThat(evse.text("session_id")).isEqualTo("garage-1");
  }

  @Test
  void settingTheDateDoesNotMoveALapse() {
    Rig evse =
        charging()
            .command("set_current", "{\"value\": 10, \"ttl_s\": 60}")
            .stepWallClock(Duration.ofDays(9000));
    assertThat(evse.until(duty(1000))).isBetween(ofSeconds(60), ofMillis(60_100));
  }

  @Test
  void aLimitSetBeforeTheCarComesHoldsFromTheFirstPwm() {
    Rig evse =
        Rig.idle("v2", "").command("set_enabled", "OFF").command("set_current", "7.5").sim("plug");
    evse.during(ofSeconds(5), NO_PWM).command("set_enabled", "ON").until(PWM);
    assertThat(evse.outlet().dutyBasisPoints()).isEqualTo(1250);
  }

  @Test
  void wattsBecomeAmperesRoundedDown() {
    Rig evse = charging();
    JsonObject result = evse.send("set_power", "5000");
    assertThat(result.get("effective").getAsDouble()).isEqualTo(5000);
    assertThat(evse.advance(ofSeconds(1)).outlet().dutyBasisPoints()).isEqualTo(1207);
    assertThat(evse.send("set_power", "22000").get("effective").getAsDouble()).isEqualTo(11_040);
  }

  @Test
  void aRaisedMinimumPausesAndIsNeverRoundedUpTo() {
    Rig evse = Rig.charging("v2", "min_current_a: 10", "ordinary");
    JsonObject result = evse.send("set_current", "9.9");
    assertThat(result.get("reason").getAsString()).isEqualTo("below_minimum");
    assertThat(result.get("effective").getAsDouble()).isZero();
    evse.advance(ofMillis(100))
        .during(ofMinutes(1), NO_PWM)
        .command("set_current", "10")
        .until(duty(1666));
  }

  @Test
  void aLimitThatHoversAroundTheMinimumDoesNotWorkTheContactor() {
    Rig evse = charging();
    for (int i = 0; i < 30; i++) {
      evse.command("set_current", "5")
          .advance(ofSeconds(2))
          .command("set_current", "7")
          .advance(ofSeconds(2));
    }
    assertThat(evse.all("board/relais_state").stream().filter(json -> json.contains("true")))
        .hasSizeBetween(2, 5);
    assertThat(evse.until(LIVE)).isLessThan(ofSeconds(32));
  }

  @ParameterizedTest
  @ValueSource(strings = {"installation", "board", "cable", "circuit", "vehicle", "everest"})
  void theBridgesOwnSourcesCannotBeTouched(String source) {
    Rig evse = Rig.idle("v2", "");
    assertThat(evse.refusal("set_current/" + source, "32")).isEqualTo("reserved_source");
    assertThat(evse.refusal("release/" + source, "PRESS")).isEqualTo("reserved_source");
  }

  @Test
  void theNumberOfSourcesIsBounded() {
    Rig evse = Rig.idle("v2", "");
    IntStream.range(0, 32).forEach(i -> evse.command("set_current/s" + i, "10"));
    assertThat(evse.refusal("set_current/another", "10")).isEqualTo("too_many_sources");
    evse.command("set_current/s0", "8");
  }
}
