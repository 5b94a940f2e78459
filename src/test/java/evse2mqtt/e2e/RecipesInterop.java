package evse2mqtt.e2e;

import static evse2mqtt.e2e.Program.patiently;
import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs every recipe of docs/command-line.md as it is printed there, and checks what it does. */
class RecipesInterop {
  private static final Pattern RECIPE =
      Pattern.compile("\n\n((?:.+\n)+)\n```sh\n((?:mosquitto_|mqtt )[^`]+)```");
  private static final String GARAGE =
      "evses:\n  garage: {board: yeti, link: sim, max_current_a: 16, connector: tethered}\n";

  /** By the sentence that introduces each. */
  private final Map<String, String> untried = new HashMap<>();

  @TempDir private Path home;
  private Client client;
  private int port;

  @Test
  void everyRecipeDoesWhatItsSentenceSays() throws Exception {
    String page = Files.readString(Path.of("docs/command-line.md"));
    RECIPE.matcher(page).results().forEach(found -> untried.put(found.group(1), found.group(2)));
    assertThat(untried).hasSize(page.split("```sh\n(mosquitto_|mqtt )").length - 1);

    try (var broker = Broker.started();
        var outsider = new Client(broker.port());
        var bridge = Program.bridge(home, broker.yaml() + GARAGE)) {
      client = outsider;
      port = broker.port();
      for (String tool : List.of("mosquitto_pub", "mosquitto_sub", "mosquitto_rr")) {
        Files.writeString(home.resolve(tool), "-h 127.0.0.1\n-p " + port + "\n");
      }
      client.awaitStatus("garage", "available");
      client.call("garage/sim/plug", "");
      client.awaitStatus("garage", "charging");

      look();
      command();
      String check = recipe("In a script");
      getAnswers(check);
      useTheMqttCommand();

      assertThat(untried).isEmpty();
      assertThat(bridge.terminate()).isZero();
      try (var unanswered = start(check.replace("-W 10", "-W 1"))) {
        assertThat(unanswered.exitStatus()).as("with no bridge").isNotZero();
      }
    }
  }

  private void look() throws Exception {
    assertThat(run(recipe("Is the bridge running"))).isEqualTo("online");
    assertThat(run(recipe("List the EVSEs"))).isEqualTo("garage");
    assertThat(run(recipe("Why is it not charging")))
        .contains("\"status\": \"charging\"", "\"limited_by\": \"installation\"")
        .doesNotContain("null");
    try (var follower = start(recipe("Follow every EVSE"))) {
      patiently()
          .pollInterval(ofMillis(200))
          .untilAsserted(
              () -> {
                client.call("garage/command/present_token", "04A1");
                assertThat(follower.lines())
                    .anyMatch(line -> line.startsWith("evse2mqtt/garage/event {"))
                    .anyMatch(line -> line.startsWith("evse2mqtt/garage/result {"));
              });
    }
    try (var log = start(recipe("Log power"))) {
      assertThat(log.awaitOutput(",110")).matches("\"[-\\dT:.]+Z\",110\\d\\d(\\.\\d+)?,[\\d.]+");
    }
  }

  private void command() throws Exception {
    run(recipe("Limit the current to 10 A"));
    client.awaitLast("garage/state", "{'source':'shell','current_a':10.0,");
    run(recipe("Allow 5 kW"));
    client.awaitLast("garage/state", "'power_w':5000.0,'expires_at':'2");
    run(recipe("Drop the limit"));
    client.awaitLast("garage/state", "'limited_by':'installation'");
    run(recipe("Pause"));
    client.awaitLast("garage/state", "'reason':'disabled'");
    run(recipe("Cut the power"));
    client.awaitLast("garage/state", "'code':'emergency_stop'");

    String topic = "garage/command/set_current/shell";
    client.publish(topic, "7", true);
    run(recipe("Remove a command"));
    client.awaitLast("garage/result", "'outcome':'refused'");
    try (var newcomer = new Client(port)) {
      newcomer.call("garage/command/release/shell", "PRESS");
      assertThat(newcomer.messages(topic)).isEmpty();
    }
  }

  private void getAnswers(String check) throws Exception {
    assertThat(run(recipe("Ask for 32 A")))
        .contains("\"outcome\":\"limited\"", "\"effective\":16.0");
    client.awaitLast("garage/session", "'stop_reason':'emergency_stop'");
    assertThat(run(recipe("Fetch the first"))).matches("garage-1\t[\\d.]+\temergency_stop");
    assertThat(run(check)).isEqualTo("true");
    client.awaitLast("garage/state", "'faults':[]");
  }

  private void useTheMqttCommand() throws Exception {
    try (var follower = start(recipe("Follow the state"))) {
      run(recipe("Limit the current to 8 A"));
      follower.awaitOutput(
          "{\"source\":\"shell\",\"current_a\":8.0,\"power_w\":null,\"expires_at\":\"2");
    }
  }

  private String recipe(String opening) {
    List<String> sentences = untried.keySet().stream().filter(s -> s.startsWith(opening)).toList();
    assertThat(sentences).as(opening).hasSize(1);
    return untried.remove(sentences.get(0));
  }

  private String run(String recipe) throws IOException, InterruptedException {
    try (var shell = start(recipe)) {
      assertThat(shell.exitStatus()).as("%s: %s", recipe, shell.lines()).isZero();
      return String.join("\n", shell.lines());
    }
  }

  /** Mosquitto's clients find the broker as the page says; {@code mqtt} has no such file. */
  private Program start(String recipe) throws IOException {
    String script =
        """
        export XDG_CONFIG_HOME='%s'
        mqtt() { src/test/node/node_modules/.bin/mqtt "$@" -h 127.0.0.1 -p %d; }
        %s
        """;
    return new Program(List.of("bash", "-c", script.formatted(home, port, recipe)));
  }
}
