package evse2mqtt.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.evse.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each bound on a command: the most that is taken, and the answer to a little more. */
class CommandBoundsTest {
  private final Rig evse = Rig.idle("v2", "authorization: required");

  private String message(String command, String payload) {
    evse.refusal(command, payload);
    return evse.last("result").get("message").getAsString();
  }

  @Test
  void aPayloadHasUpTo4096Bytes() {
    evse.command("set_current", " ".repeat(4095) + "8");
    assertThat(message("set_current", " ".repeat(4096) + "8"))
        .isEqualTo("The payload is over 4096 bytes.");
  }

  @Test
  void anEmergencyStopIsObeyedWhateverItsSize() {
    evse.command("emergency_stop/" + "x".repeat(60_000), "[".repeat(200_000));
    assertThat(evse.faults()).containsExactly("emergency_stop");
  }

  @Test
  void jsonIsNestedUpToEightDeep() {
    evse.command("set_current", "{\"value\": 8, \"id\": [[[[[[[1]]]]]]]}");
    assertThat(evse.last("result").get("id")).hasToString("[[[[[[[1]]]]]]]");
    assertThat(message("set_current", "{\"value\": 8, \"id\": [[[[[[[[1]]]]]]]]}"))
        .isEqualTo("The payload is nested over 8 deep.");
  }

  @Test
  void anIdHasUpTo256CharactersOfJson() {
    evse.command("set_current", "{\"value\": 8, \"id\": \"" + "x".repeat(254) + "\"}");
    assertThat(message("set_current", "{\"value\": 8, \"id\": \"" + "x".repeat(255) + "\"}"))
        .isEqualTo("The id is over 256 characters.");
  }

  @Test
  void aSourceAndATokenHaveUpTo64Characters() {
    evse.command("set_current/" + "s".repeat(64), "8").command("authorize", "t".repeat(64));
    assertThat(evse.refusal("set_current/" + "s".repeat(65), "8")).isEqualTo("bad_source");
    assertThat(message("authorize", "t".repeat(65))).contains("up to 64 printable characters");
  }

  @Test
  void otherTextHasUpTo128Characters() {
    assertThat(message("get_sessions", "x".repeat(128))).doesNotContain("128");
    assertThat(message("get_sessions", "x".repeat(129)))
        .isEqualTo("The value is over 128 characters.");
  }

  /** Controls, line separators, overrides and marks of direction, and unseen characters. */
  @ParameterizedTest
  @ValueSource(
      ints = {
        0, 0x0A, 0x0D, 0x1B, 0x7F, 0x85, 0x9B, 0x2028, 0x2029, 0x202E, 0x2066, 0x200F, 0x061C,
        0x200B, 0xFEFF
      })
  void aTokenThatCouldForgeALineOrDisturbATerminalIsRefusedAndNotRepeated(int character) {
    String token = "\"card" + '\\' + "u%04XINFO\"".formatted(character);
    assertThat(evse.refusal("authorize", token)).isEqualTo("bad_value");
    assertThat(evse.refusal("present_token", token)).isEqualTo("bad_value");
    assertThat(evse.all("result")).noneMatch(result -> result.contains("INFO"));
    assertThat(evse.all("event")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"04A1B2C3", "DE*8AA*CA2B3C4D5*L", "Jörg's card", "=1+1", "بطاقة", "🚗"})
  void anyPrintableTokenIsTakenAsItIs(String token) {
    assertThat(evse.command("present_token", token).each("event", "token")).containsExactly(token);
  }

  @Test
  void aByteOrderMarkInsideANumberDoesNotJoinItsDigits() {
    assertThat(evse.refusal("set_current", "1\uFEFF6")).isEqualTo("bad_value");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          garage/command/@             | 1
          garage/command/set_current/@ | 8
          garage/command/set_current   | {"@": 8}
          garage/command/set_current   | {"id": "@", broken
          garage/command/get_sessions  | @
          garage/command/board         | @
          garage/command/board         | {"message": "@", "fields": {}}
          garage/sim/@                 | 1
          garage/sim/plug              | @
          @/sim                        | 1
          """)
  void anAnswerStaysSmallWhateverWasSent(String topic, String payload) {
    String fullTopic = "base/" + topic.replace("@", "🚗".repeat(16_000));
    byte[] bytes = payload.replace("@", "x".repeat(4000)).getBytes(UTF_8);
    evse.deliver(new Incoming(fullTopic, bytes, false, null, null));

    String answered = evse.topics().stream().filter(t -> t.endsWith("/result")).findAny().get();
    assertThat(answered).hasSizeLessThan(200);
    assertThat(UTF_8.newEncoder().canEncode(answered)).isTrue();
    assertThat(evse.all(answered.substring("base/".length())))
        .singleElement()
        .asString()
        .contains("refused")
        .hasSizeLessThan(700);
  }
}
