package evse2mqtt.e2e;

import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.cli.PastSessions;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The tools that print what a bridge tells them, with a token that means harm. */
@Execution(ExecutionMode.CONCURRENT)
class SessionsIT {
  private static final String HOSTILE = "=a\n\u001b[2J\u009b\u202eb";
  private static final String ESCAPED = "\\u001b[2J\\u009b\\u202eb";

  @TempDir private Path home;

  private static List<String> output(Program program, int status) throws InterruptedException {
    try (program) {
      assertThat(program.exitStatus()).as("%s", program.lines()).isEqualTo(status);
      assertThat(program.lines()).allMatch(line -> line.matches("[ -~]*"));
      return program.lines();
    }
  }

  @Test
  void theBrokerYieldsPageByPageWhatTheDataDirectoryHoldsAndNothingPrintsItRaw() throws Exception {
    Instant start = Instant.parse("2026-03-01T00:00:00Z");
    PastSessions.store(
        home.resolve("data"),
        IntStream.rangeClosed(1, 120)
            .mapToObj(n -> PastSessions.hourFrom(start.plus(ofHours(n)), "garage", n, HOSTILE))
            .toList());
    try (var broker = Broker.started();
        var client = new Client(broker.port())) {
      String evses =
          """
          evses:
            garage: {board: yeti, link: sim, max_current_a: 16}
            absent: {board: yeti, link: "%s/tty\\nERROR forged", max_current_a: 16}
          """;
      try (var bridge = Program.bridge(home, broker.yaml() + evses.formatted(home))) {
        assertThat(bridge.awaitOutput("does not exist")).contains("tty\\u000aERROR forged");
        client.awaitLast("bridge/info", "garage");

        var asked = Program.jar("sessions", "--format", "json", "--broker", broker.url());
        var read = Program.jar("sessions", "--format", "json", "--config", home + "/bridge.yaml");
        var sent = Program.jar("send", "garage", "get_sessions", "119", "--broker", broker.url());

        assertThat(output(asked, 0)).hasSize(122).isEqualTo(output(read, 0));
        assertThat(output(sent, 0)).singleElement().asString().contains(ESCAPED);
      }
    }
  }

  @Test
  void aBridgeThatNeverGetsToItsLastPageIsGivenUp() throws Exception {
    String page =
        """
        {"effective": {"more": true, "sessions": [{"id": "garage-1", "started_at": "2026-03-01T00:00:00Z"}]}}\
        """;
    try (var broker = Broker.started();
        var impostor = new Client(broker.port())) {
      impostor.publish("bridge/info", "{\"evses\": [\"garage\"]}", true);
      impostor.answer("garage/command/get_sessions", page);

      assertThat(output(Program.jar("sessions", "--broker", broker.url()), 1))
          .singleElement()
          .asString()
          .startsWith("The answer from garage cannot be read.");
    }
  }
}
