package evse2mqtt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import evse2mqtt.charging.Session;
import evse2mqtt.charging.StopReason;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class SessionFormatTest {
  private static final Instant START = Instant.parse("2026-03-01T06:00:00Z");

  private static List<FinishedSession> withToken(String token) {
    var end = new Session.End(START.plusSeconds(3600), StopReason.UNPLUGGED);
    return List.of(
        FinishedSession.of(new Session("garage", 7, token, START, 100.0, 11140.25, null, end)));
  }

  @Test
  void theTableLinesUpAndShowsADashForNothing() {
    assertThat(SessionFormat.TABLE.write(withToken(null)))
        .isEqualTo(
            """
            id        started_at                ended_at                  energy_wh  stop_reason  token
            garage-7  2026-03-01T06:00:00.000Z  2026-03-01T07:00:00.000Z    11040.3  unplugged    -
            """);
  }

  @Test
  void csvHasTheKeysOfTheTopicAndLeavesTheUnknownEmpty() {
    assertThat(SessionFormat.CSV.write(withToken("04A1B2")))
        .isEqualTo(
            """
            id,token,started_at,ended_at,meter_start_wh,meter_stop_wh,energy_wh,exported_energy_wh,stop_reason\r
            garage-7,04A1B2,2026-03-01T06:00:00.000Z,2026-03-01T07:00:00.000Z,100.0,11140.25,11040.25,,unplugged\r
            """);
  }

  static Stream<Arguments> cells() {
    return Stream.of(
        Arguments.of("a,b", "\"a,b\""),
        Arguments.of("say \"x\"", "\"say \"\"x\"\"\""),
        Arguments.of("a-b", "a-b"),
        Arguments.of("=1+1", "\"'=1+1\""),
        Arguments.of("+49", "\"'+49\""),
        Arguments.of("-2", "\"'-2\""),
        Arguments.of("@SUM(A1)", "\"'@SUM(A1)\""),
        Arguments.of("  =A1", "\"'  =A1\""),
        Arguments.of("＝A1", "\"'＝A1\""),
        Arguments.of("x;=A1", "\"x;'=A1\""),
        Arguments.of("\t=A1\r\n", "\"\\u0009=A1\\u000d\\u000a\""));
  }

  @ParameterizedTest
  @MethodSource("cells")
  void aTokenStaysOneCellOfText(String token, String cell) {
    assertThat(SessionFormat.CSV.write(withToken(token)))
        .contains("\r\ngarage-7," + cell + ",2026");
  }

  @ParameterizedTest
  @EnumSource
  void noFormatPassesOnWhatSteersATerminal(SessionFormat format) {
    String printed = format.write(withToken("a\n\u001b[2J\u009b\u202eb"));

    assertThat(printed).matches("[ -~\r\n]+");
    assertThat(printed).hasLineCount((int) format.write(withToken("a")).lines().count());
  }

  @Test
  void jsonGivesBackTheExactToken() {
    String token = "=a\n\u202e\\u0041\"";

    JsonElement printed = JsonParser.parseString(SessionFormat.JSON.write(withToken(token)));

    assertThat(printed.getAsJsonArray().get(0).getAsJsonObject().get("token").getAsString())
        .isEqualTo(token);
    assertThat(JsonParser.parseString(SessionFormat.JSON.write(List.of())))
        .isEqualTo(new JsonArray());
  }
}
