package evse2mqtt.cli;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.board.BoardType;
import evse2mqtt.config.BrokerUrl;
import evse2mqtt.config.Config;
import evse2mqtt.config.ConfigReader;
import evse2mqtt.config.EverestConfig;
import evse2mqtt.config.HomeAssistantConfig;
import evse2mqtt.config.MqttConfig;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlFile;
import evse2mqtt.link.ScratchDirectory;
import evse2mqtt.mqtt.EmbeddedBroker;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "Runs a broker and a simulated EVSE of each board, with cars that come and go.",
    footer = {"  evse2mqtt demo", "  evse2mqtt demo --broker mqtt://localhost:1883 --duration 60"})
final class DemoCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "For the embedded broker. Default: 1883, or any that is free.")
  private @Nullable Integer port;

  @Mixin private DurationOption duration;
  @Mixin private BrokerOptions broker;

  @Override
  public Integer call() throws ConfigException, IOException, InterruptedException {
    Logs.showOnlyErrors();
    duration.check();
    PrintWriter out = spec.commandLine().getOut();
    MqttConfig mqtt = mqtt(out);
    try (var scratch = ScratchDirectory.create()) {
      Path dataDir = scratch.path();
      Config simulated = simulated(dataDir);
      var config =
          new Config(
              null,
              mqtt,
              HomeAssistantConfig.USUAL,
              EverestConfig.USUAL,
              null,
              dataDir,
              simulated.evses(),
              simulated.site(),
              List.of(),
              List.of());
      new Bridge(config, true)
          .run(
              () -> {
                introduce(mqtt, out);
                duration.start();
                new Watcher(mqtt, false, out).run();
              });
    }
    return Main.DONE;
  }

  private MqttConfig mqtt(PrintWriter out) throws ConfigException, IOException {
    MqttConfig given = broker.read();
    if (broker.namesBroker()) {
      if (port != null) {
        throw new ConfigException(
            "--port is for the embedded broker. Give either it or another broker.");
      }
      return given;
    }
    int wanted = requireNonNullElse(port, BrokerUrl.DEFAULT_PORT);
    if (wanted < 0 || wanted > 0xFFFF) {
      throw new ConfigException("--port must be from 1 to 65535, or 0 for any.");
    }
    int free = EmbeddedBroker.freePort(wanted);
    if (wanted != 0 && free != wanted) {
      out.println("Port " + wanted + " is taken, so the broker uses port " + free + ".");
    }
    return MqttConfig.forEmbeddedBroker(free, given.baseTopic());
  }

  private static Config simulated(Path home) throws ConfigException {
    var yaml = new StringBuilder("evses:\n");
    for (BoardType type : Boards.ALL) {
      yaml.append(
          "  %s: {board: %1$s, link: sim, %s}\n".formatted(type.name(), type.demoSettings()));
    }
    yaml.append(
        "circuits: {house: {max_current_a: 70, evses: [yeti, adi-acevse, ctrl22, everest]}}");
    return new ConfigReader(Boards.ALL, Map.of())
        .read(YamlFile.parse("demo", yaml.toString()), home);
  }

  private static void introduce(MqttConfig mqtt, PrintWriter out) {
    BrokerUrl url = mqtt.url();
    String evse = Boards.ALL.get(0).name();
    String where = "-h " + url.host() + " -p " + url.port();
    String topic = mqtt.baseTopic() + "/" + evse;
    String flags =
        (url.equals(BrokerUrl.loopback(BrokerUrl.DEFAULT_PORT)) ? "" : " --broker " + url)
            + (mqtt.baseTopic().equals(MqttConfig.DEFAULT_BASE_TOPIC)
                ? ""
                : " --base-topic " + mqtt.baseTopic());
    String send = System.getProperty("evse2mqtt.command", "evse2mqtt") + " send ";
    Stream.of(
            "The broker is "
                + url
                + ". Cars come and go until you move one yourself. Ctrl-C ends the demo.",
            "To paste into another terminal:",
            "",
            "  " + send + evse + " set_current 10" + flags,
            "  " + send + evse + " set_power/solar 5000 --ttl 20" + flags,
            "  " + send + evse + " sim/fault rcd" + flags,
            "  " + send + "circuit/house set_current/grid 30" + flags,
            "  mosquitto_sub " + where + " -v -t '" + topic + "/state' -t '" + topic + "/result'",
            "  mosquitto_pub " + where + " -t " + topic + "/command/set_enabled -m false",
            "")
        .forEach(out::println);
  }
}
