package evse2mqtt.config;

import evse2mqtt.board.BoardType;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import evse2mqtt.config.yaml.YamlFile;
import evse2mqtt.link.LinkAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a configuration file. */
public final class ConfigReader {
  private static final Setting<String> BRIDGE_ID =
      new Setting<>(
          "bridge_id",
          Kind.matching("a name " + Names.LEVEL_IN_WORDS, Names.LEVEL),
          null,
          "The MQTT client id derives from it. By default made up once and kept in `data_dir`.");
  private static final Setting<Path> DATA_DIR =
      new Setting<>(
          "data_dir",
          Kind.PATH,
          null,
          "What survives a restart. By default `$STATE_DIRECTORY`, else"
              + " `$XDG_STATE_HOME/evse2mqtt`, else `~/.local/state/evse2mqtt`.");
  private static final Setting<Boolean> DISCOVERY = new Setting<>("discovery", Kind.FLAG, null, "");

  public static final List<Setting<?>> TOP = List.of(BRIDGE_ID, DATA_DIR);

  private final EvseSettings evseSettings;
  private final Map<String, String> environment;

  public ConfigReader(List<BoardType> types, Map<String, String> environment) {
    evseSettings = new EvseSettings(types);
    this.environment = environment;
  }

  public Config read(Path file) throws ConfigException {
    return read(YamlFile.read(file), file.toAbsolutePath().resolveSibling(""));
  }

  /**
   * @param home what relative paths start from
   */
  public Config read(Section top, Path home) throws ConfigException {
    top.allowOnly(TOP, "mqtt", "homeassistant", "evses");
    String bridgeId = top.find(BRIDGE_ID).orElse(null);
    Path dataDir = home.resolve(top.find(DATA_DIR, defaultDataDir()).orElseThrow());
    MqttConfig mqtt = new MqttSettings(top.section("mqtt"), home).read(environment);

    Section homeAssistant = top.section("homeassistant");
    homeAssistant.allowOnly(List.of(DISCOVERY));
    List<String> warnings =
        homeAssistant.find(DISCOVERY).orElse(false)
            ? List.of(
                "homeassistant.discovery has no effect: this version publishes no discovery"
                    + " messages.")
            : List.of();

    List<EvseConfig> evses = evses(top);
    return new Config(bridgeId, mqtt, dataDir, evses, top.effectiveLines(), warnings);
  }

  private List<EvseConfig> evses(Section top) throws ConfigException {
    Section section = top.section("evses");
    if (section.keys().isEmpty()) {
      throw top.error(
          "evses",
          "there is no EVSE. Add one, such as evses: {garage: {board: yeti, link: sim,"
              + " max_current_a: 16}}");
    }
    var evses = new ArrayList<EvseConfig>();
    var links = new HashMap<LinkAddress, String>();
    for (String name : section.keys()) {
      if (!Names.isEvse(name)) {
        throw section.error(
            name,
            "an EVSE's name is a topic level. It must be "
                + Names.LEVEL_IN_WORDS
                + ", and not bridge, circuit or reply.");
      }
      Section own = section.section(name);
      EvseConfig evse = evseSettings.read(name, own);
      String other = links.put(evse.link(), name);
      if (other != null && !(evse.link() instanceof LinkAddress.Sim)) {
        throw own.error("link", other + " already uses this link. Give each EVSE its own.");
      }
      evses.add(evse);
    }
    return List.copyOf(evses);
  }

  private String defaultDataDir() {
    String service = environment.getOrDefault("STATE_DIRECTORY", "");
    if (!service.isEmpty()) {
      return service;
    }
    String state = environment.getOrDefault("XDG_STATE_HOME", "");
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    return (state.isEmpty() ? home + "/.local/state" : state) + "/evse2mqtt";
  }
}
