package evse2mqtt.mqtt;

import static evse2mqtt.evse.Outlets.LOCKED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.evse.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private final Rig evse =
      Rig.idle("v2", "").command("set_current", "{\"value\": 10, \"ttl_s\": 60}");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      emptyValue = "",
      textBlock =
          """
          set_current      | ''                                    | bad_value
          set_current      | NaN                                   | bad_value
          set_current      | Infinity                              | bad_value
          set_current      | null                                  | bad_value
          set_current      | true                                  | bad_value
          set_current      | -1                                    | bad_value
          set_current      | 16000                                 | bad_value
          set_current      | 1e999                                 | bad_value
          set_current      | 0x10                                  | bad_value
          set_current      | 16d                                   | bad_value
          set_current      | 7,5                                   | bad_value
          set_current      | [16]                                  | bad_value
          set_current      | {}                                    | bad_value
          set_current      | {"value": null}                       | bad_value
          set_current      | {"value": 8, "ttl_s": 0}              | bad_value
          set_current      | {"value": 8, "ttl_s": null}           | bad_value
          set_current      | {"value": 8, "fallback_a": 6}         | bad_value
          set_current      | {"value": 8, "ttl": 60}               | bad_payload
          set_current      | {"value": 8, "value": 16}             | bad_payload
          set_current      | {"value": 8                           | bad_payload
          set_current      | {"value": 8} 9                        | bad_payload
          set_current      | {value: 8}                            | bad_payload
          set_current      | {"value": [[[[[[[[[[8]]]]]]]]]]}      | bad_payload
          set_current/A b  | 8                                     | bad_source
          set_current/a/b  | 8                                     | bad_source
          set_current/     | 8                                     | bad_source
          set_curent       | 8                                     | unknown_command
          set_power        | unavailable                           | bad_value
          set_enabled      | maybe                                 | bad_value
          set_enabled      | ''                                    | bad_value
          set_enabled      | {"value": false, "ttl_s": 5}          | bad_payload
          set_phases       | 2                                     | bad_value
          set_energy_limit | NaN                                   | bad_value
          authorize        | null                                  | bad_value
          authorize        | "a\\u001b[2J"                         | bad_value
          present_token    | undefined                             | bad_value
          release          | ''                                    | bad_value
          release          | false                                 | bad_value
          reset            | null                                  | bad_value
          reset            | {"value": false}                      | bad_value
          replug           | PRESS                                 | no_car
          board            | {"message": "reset"}                  | bad_value
          board            | {"message": "reset", "fields": {"reset": true}} | maintenance_off
          """)
  void aBadCommandIsRefusedAndChangesNothing(String command, String payload, String reason) {
    JsonObject before = evse.state();
    assertThat(evse.refusal(command, payload)).isEqualTo(reason);
    assertThat(evse.last("result").get("message").getAsString()).matches("[A-Z\\w].*[.?]");
    assertThat(evse.advance(ofSeconds(1)).state()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"8", " 8.0\r\n", "\"8\"", "8e0", "+8", "\uFEFF8", "{\"value\": \"8\"}", "8.0004"})
  void aNumberMayBeWrittenInManyWays(String payload) {
    assertThat(evse.send("set_current", payload).get("effective").getAsDouble()).isEqualTo(8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"PRESS", "{}", "true", "1", "[]", "{\"anything\": 1}", "{broken"})
  void aCommandWithoutAValueTakesAnyPayload(String payload) {
    assertThat(evse.command("release", payload).text("limited_by")).isEqualTo("installation");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "false", "null", "{broken"})
  void anEmergencyStopIsNeverRefused(String payload) {
    assertThat(evse.command("emergency_stop/any thing", payload).faults())
        .containsExactly("emergency_stop");
  }

  @Test
  void anOversizedPayloadIsRefusedUnread() {
    assertThat(evse.refusal("set_current", " ".repeat(5000) + "8")).isEqualTo("bad_payload");
  }

  @Test
  void theIdComesBackEvenWithARefusal() {
    assertThat(evse.send("nonsense", "{\"id\": 7}").get("id").getAsInt()).isEqualTo(7);
  }

  @Test
  void aRetainedReplayIsNotObeyed() {
    evse.deliver(
        new Incoming("base/garage/command/emergency_stop", new byte[] {'1'}, true, null, null));
    assertThat(evse.each("result", "reason")).endsWith("retained");
    assertThat(evse.faults()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "base/reply/me, true",
    "base/reply, false",
    "base/replyx/me, false",
    "reply/me, false",
    "base/garage/command/stop, false"
  })
  void answersGoOnlyToResponseTopicsUnderReply(String responseTopic, boolean answered) {
    evse.deliver(
        new Incoming(
            "base/garage/command/set_current", new byte[] {'8'}, false, responseTopic, null));
    assertThat(evse.topics().contains(responseTopic)).isEqualTo(answered);
    assertThat(evse.all("result")).hasSize(2);
  }

  @Test
  void anUnknownEvseIsAnsweredButTheBridgesOwnLevelsAreNot() {
    evse.deliver(new Incoming("base/Garage/command/stop", new byte[] {'1'}, false, null, null));
    evse.deliver(new Incoming("base/reply/command/stop", new byte[] {'1'}, false, null, null));
    assertThat(evse.each("Garage/result", "reason")).containsExactly("unknown_evse");
    assertThat(evse.all("reply/result")).isEmpty();
  }

  @Test
  void simulatorActionsAreAnsweredLikeCommands() {
    evse.deliver(new Incoming("base/garage/sim/plug", "PRESS".getBytes(UTF_8), false, null, null));
    evse.deliver(
        new Incoming("base/garage/sim/fault", "gremlins".getBytes(UTF_8), false, null, null));
    assertThat(evse.outlet().carAttached()).isTrue();
    assertThat(evse.each("result", "outcome")).endsWith("applied", "refused");
    assertThat(evse.each("result", "command")).endsWith("sim/plug", "sim/fault");
  }

  @Test
  void inMaintenanceAnyBoardMessageCanBeSent() {
    Rig open = Rig.idle("v2", "maintenance: true");
    open.command(
        "board", "{\"message\": \"connector_lock\", \"fields\": {\"connector_lock\": true}}");
    assertThat(open.until(LOCKED)).isLessThan(ofMillis(100));
    assertThat(open.refusal("board", "{\"message\": \"set_pwm\", \"fields\": {\"set_pwm\": {}}}"))
        .isEqualTo("bad_value");
  }

  @Test
  void aResponseTopicThatABrokerWouldHangUpOverIsNotUsed() {
    String deep = "base/reply" + "/".repeat(250);
    evse.deliver(
        new Incoming("base/garage/command/set_current", new byte[] {'8'}, false, deep, null));
    assertThat(evse.topics()).doesNotContain(deep);
    assertThat(evse.all("result")).hasSize(2);
  }
}
