package evse2mqtt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.mqtt.EmbeddedBroker;
import evse2mqtt.mqtt.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The subcommands that end by themselves, and what every one does with bad usage. */
class MainTest {
  @TempDir private Path directory;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String line) {
    return Main.execute(
        line.isEmpty() ? new String[0] : line.split(" "),
        new PrintWriter(out),
        new PrintWriter(err));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "demo ",
        "run ",
        "check ",
        "watch ",
        "send ",
        "sessions ",
        "simulate ",
        "decode ",
        "completion "
      })
  void everyHelpHasExamples(String command) {
    assertThat(run(command + "--help")).isZero();
    assertThat(out.toString()).containsPattern("(?s)Examples:.*evse2mqtt " + command);
  }

  @Test
  void theVersionComesFromTheBuild() {
    assertThat(run("--version")).isZero();
    assertThat(out.toString()).matches("evse2mqtt \\d+\\.\\d+\\.\\d+\\s*");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                           | subcommand
          wacth                                        | Did you mean watch?
          run                                          | --config
          run --config missing.yaml                    | missing.yaml: no such file
          decode --protocol yeti                       | must be yeti-v1, yeti-v2,
          decode --protocol yeti-v1 missing.txt        | missing.txt: no such file
          send garage/x stop                           | EVSE must be
          send garage #                                | COMMAND must be
          send garage stop --ttl 5                     | need a bare VALUE
          send garage stop --password=hunter2          | Unexpected argument '--password'
          send garage stop --broker mqtt://u:hunter2@h | --broker must be
          watch -Phunter2                              | Unexpected argument '-P'
          send garage set_current 8 --ttl x            | 'x' to a number.
          sessions --from 1.3.2026                     | --from must be a day
          sessions --to 2026-02-30                     | --to must be a day
          sessions --to 2026-03-01T06:00               | --to must be a day
          sessions --from 2026-03-02 --to 2026-03-01   | Nothing lies between
          sessions --zone Berlin                       | --zone must be
          sessions --format xml                        | --format
          watch --duration 0                           | above 0
          demo --port 70000                            | --port must be
          simulate --board yeti-v9 --link pty          | yeti, yeti-v2, yeti-v1
          simulate --board yeti --link sim             | --link must be
          """)
  void badUsageIsOneLineAndStatusTwo(String line, String message) {
    assertThat(run(line)).isEqualTo(2);
    assertThat(err.toString()).contains(message).doesNotContain("hunter2").hasLineCount(1);
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void anAbsentBrokerIsAFailureWithItsAddress() throws IOException {
    String url = "mqtt://127.0.0.1:" + EmbeddedBroker.freePort(0);
    assertThat(run("send garage stop --broker " + url)).isEqualTo(1);
    assertThat(err.toString()).startsWith("Cannot connect to " + url).hasLineCount(1);
  }

  @Test
  void checkPrintsTheEffectiveSettings() {
    assertThat(run("check --config examples/garage.yaml")).isZero();
    assertThat(out.toString())
        .contains("  garage:\n    board: yeti\n", "fallback_current_a: 6  # default");
  }

  @Test
  void decodeAnswersEveryLine() throws IOException {
    Path frames =
        Files.writeString(
            directory.resolve("frames"),
            "09b806eb147ec4a0a500\r\n\n09 B8 06 EB 14 7E C4 A0 A5\n09b806eb147ec4a0a600\nhello\n");
    assertThat(run("decode --protocol yeti-v2 --direction to_board " + frames)).isZero();
    assertThat(out.toString().lines())
        .containsExactly(
            "{\"message\":\"pwm_duty_cycle\",\"fields\":{\"pwm_duty_cycle\":2667}}",
            "{\"message\":\"pwm_duty_cycle\",\"fields\":{\"pwm_duty_cycle\":2667}}",
            "{\"invalid\":\"bad CRC\"}",
            "{\"invalid\":\"not pairs of hexadecimal digits\"}");
  }

  @Test
  void onATerminalTheTableIsRedrawnInPlaceAndForeignTextCannotSteerIt() {
    var screen = new Screen(new PrintWriter(out), true);
    screen.show(List.of(Row.ofAbsentBridge("garage")));
    screen.show(
        List.of(
            Row.of(
                "garage",
                Json.object("{\"status\": \"x\\u001b[2J\"}"),
                Json.object("{\"power_w\": 11040}"))));
    assertThat(out.toString())
        .contains("\u001b[3F", "x\\u001b[2J", "11.0 kW")
        .doesNotContain("\u001b[2J");
  }
}
