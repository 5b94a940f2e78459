package evse2mqtt.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import evse2mqtt.capture.Replay;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.mqtt.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "replay",
    description = {
      "Feeds a capture to the real driver and rules, and prints each state, event and answer as one"
          + " JSON object a line.",
      "The setting capture_file makes a capture. No port or broker is touched."
    },
    footer = {
      "  evse2mqtt replay garage.capture",
      "  evse2mqtt replay --all garage.capture.1 garage.capture"
    })
final class ReplayCommand implements Callable<Integer>, Replay.Viewer {
  private static final Set<String> USUAL_TOPICS = Set.of("state", "event", "result");

  @Spec private CommandSpec spec;

  @Option(
      names = "--all",
      description = "Prints every topic, telemetry and the board's messages too.")
  private boolean all;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "The oldest first.")
  private List<Path> files;

  private JsonObject lastState = new JsonObject();

  @Override
  public Integer call() throws ConfigException {
    Logs.showOnlyErrors();
    var replay = new Replay(Boards.ALL, this);
    for (Path file : files) {
      replay.play(file);
    }
    return Main.DONE;
  }

  @Override
  public void published(long millis, String topic, String payload) {
    if (!all && (!USUAL_TOPICS.contains(topic) || (topic.equals("state") && isRepeat(payload)))) {
      return;
    }
    var json = new JsonObject();
    json.addProperty("ms", millis);
    json.addProperty("topic", topic);
    json.add("payload", JsonParser.parseString(payload));
    spec.commandLine().getOut().println(json);
  }

  private boolean isRepeat(String payload) {
    JsonObject before = lastState;
    lastState = Json.object(payload);
    lastState.remove("at");
    return lastState.equals(before);
  }

  @Override
  public void warning(String message) {
    spec.commandLine().getErr().println(message);
  }
}
