package evse2mqtt.cli;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.config.Names;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Printable;
import evse2mqtt.mqtt.Commands;
import evse2mqtt.mqtt.Json;
import evse2mqtt.mqtt.Remote;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Iterator;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "send",
    description =
        "Sends one command and prints its answer. Exits 1 if it is refused or not answered.",
    footer = {
      "  evse2mqtt send garage set_current 10",
      "  evse2mqtt send garage set_power/solar 4200 --ttl 60",
      "  evse2mqtt send garage stop",
      "  evse2mqtt send circuit/house set_current/grid 12",
      "  evse2mqtt send yeti sim/plug sleepy"
    })
final class SendCommand implements Callable<Integer> {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "EVSE",
      description = "Its name in the configuration; or circuit/NAME.")
  private String evse;

  @Parameters(
      index = "1",
      paramLabel = "COMMAND[/SOURCE]",
      completionCandidates = CommandNames.class,
      description = "See topics.md; or sim/ACTION.")
  private String command;

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "VALUE",
      description = "A bare value, or a whole JSON payload.")
  private @Nullable String value;

  @Option(
      names = "--ttl",
      paramLabel = "SECONDS",
      description = "The limit lapses after that long.")
  private @Nullable BigDecimal ttl;

  @Option(names = "--fallback", paramLabel = "AMPERES", description = "What it then falls to.")
  private @Nullable BigDecimal fallback;

  @Mixin private BrokerOptions broker;

  /** Made at every start, but asked only by {@code completion}: the table is not loaded before. */
  static final class CommandNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Commands.ALL.stream().map(Commands.Type::name).iterator();
    }
  }

  @Override
  public Integer call() throws ConfigException, IOException, InterruptedException {
    if (!Names.isEvse(evse) && !evse.matches("circuit/" + Names.LEVEL)) {
      throw new ConfigException("EVSE must be the name of one, " + Names.LEVEL_IN_WORDS + ".");
    }
    if (!command.matches("[\\w-]+(/[\\w-]+)?")) {
      throw new ConfigException(
          "COMMAND must be a name such as set_current, or set_current/solar with a source.");
    }
    String payload = payload();
    try (var remote = new Remote(broker.read())) {
      remote.connect();
      String answer =
          remote
              .call(
                  evse,
                  command.startsWith("sim/") ? command : "command/" + command,
                  payload,
                  PATIENCE)
              .text();
      spec.commandLine().getOut().println(Printable.escaped(answer));
      boolean done =
          Json.object(answer).get("outcome") instanceof JsonPrimitive outcome
              && outcome.getAsString().matches("applied|limited");
      return done ? Main.DONE : Main.FAILED;
    }
  }

  private String payload() throws ConfigException {
    if (ttl == null && fallback == null) {
      return requireNonNullElse(value, "{}");
    }
    if (value == null || value.startsWith("{")) {
      throw new ConfigException(
          "--ttl and --fallback need a bare VALUE. In JSON, use ttl_s and fallback_a.");
    }
    var json = new JsonObject();
    json.addProperty("value", value);
    json.addProperty("ttl_s", ttl);
    json.addProperty("fallback_a", fallback);
    json.asMap().values().removeIf(JsonElement::isJsonNull);
    return json.toString();
  }
}
