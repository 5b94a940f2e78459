package evse2mqtt.evse;

import evse2mqtt.board.Protocol;
import evse2mqtt.cli.Boards;
import evse2mqtt.config.ConfigReader;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlFile;
import evse2mqtt.sim.Simulator;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A rig's configuration: its board's usual ratings, and then the test's own settings. */
final class RigSetup {
  private RigSetup() {}

  static EvseConfig config(String variant, String settings) {
    var keys = new LinkedHashMap<String, String>();
    for (String pair :
        ("board: " + Rig.boardOf(variant) + "; link: sim; " + ratings(variant) + settings)
            .split(";")) {
      keys.put(pair.split(":")[0].strip(), pair.strip());
    }
    keys.remove("");
    try {
      String yaml = "evses: {garage: {" + String.join(", ", keys.values()) + "}}";
      return new ConfigReader(Boards.ALL, Map.of())
          .read(YamlFile.parse("rig", yaml), Path.of(""))
          .evses()
          .get(0);
    } catch (ConfigException e) {
      throw new AssertionError(e);
    }
  }

  private static String ratings(String variant) {
    return switch (Rig.boardOf(variant)) {
      case "charge-control-y" -> "";
      case "advantics" ->
          variant.endsWith(":ac")
              ? "output: ac; max_current_a: 16; "
              : "max_current_a: 80; max_voltage_v: 500; power_stage: sim; ";
      case "everest" -> "max_current_a: 16; ";
      default -> "max_current_a: 16; cable_current_a: 32; ";
    };
  }

  static Simulator simulator(EvseConfig config, String variant) {
    return config.blueprint().simulator(config.type(), variant.replaceFirst(".*:", ""));
  }

  static Protocol protocol(EvseConfig config, String variant) {
    List<Protocol> protocols = config.type().protocols();
    return protocols.get(
        variant.matches("v1|advantics:(v2|ac|chademo)") ? 0 : protocols.size() - 1);
  }
}
