package evse2mqtt.benchmark;

import evse2mqtt.mqtt.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What is measured. Each takes one board, and first says that it is up on {@code <base>/state}. */
enum Contender {
  BRIDGE,
  FLOOR,
  NODE_RED;

  static final String YETI = "board: yeti, max_current_a: 16, connector: tethered";

  private static final Path PEER = Path.of("benchmarks/peer");

  /** The topic under which it publishes. */
  String base() {
    return this == BRIDGE ? "bridge/garage" : name().toLowerCase(Locale.ROOT);
  }

  /** Writes what it needs into that directory. */
  List<String> command(Lab lab, Path home, Path device) throws IOException {
    return switch (this) {
      case BRIDGE -> bridge(lab, home, List.of("garage: {" + YETI + ", link: " + device + "}"));
      case FLOOR -> Jvm.floor(lab, device.toString(), "" + lab.port, base());
      case NODE_RED -> nodeRed(lab, home, device);
    };
  }

  static List<String> bridge(Lab lab, Path home, List<String> evses) throws IOException {
    return List.of("./evse2mqtt", "run", "--config", configuration(lab, home, evses).toString());
  }

  static Path configuration(Lab lab, Path home, List<String> evses) throws IOException {
    return Files.writeString(
        home.resolve("bridge.yaml"),
        """
        bridge_id: benchmark
        mqtt: {url: "mqtt://127.0.0.1:%d", base_topic: bridge}
        data_dir: data
        evses:
          %s
        """
            .formatted(lab.port, String.join("\n  ", evses)));
  }

  private List<String> nodeRed(Lab lab, Path home, Path device) throws IOException {
    Files.writeString(
        home.resolve("flows.json"),
        Files.readString(PEER.resolve("relay.json"))
            .replace("${DEVICE}", device.toString())
            .replace("${PORT}", "" + lab.port));
    return List.of(
        "node",
        PEER.resolve("node_modules/node-red/red.js").toString(),
        "--settings",
        Path.of("src/test/node/node-red-settings.cjs").toAbsolutePath().toString(),
        "--userDir",
        home.toString(),
        "--port",
        "" + EmbeddedBroker.freePort(0));
  }
}
