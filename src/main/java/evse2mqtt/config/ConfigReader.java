package evse2mqtt.config;

import evse2mqtt.board.BoardType;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import evse2mqtt.config.yaml.YamlFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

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
    return read(top, home, true);
  }

  /** For what needs only the broker: with an {@code ocpp} section, there may be no EVSE. */
  public Config readForClient(Path file) throws ConfigException {
    Section top = YamlFile.read(file);
    return read(
        top, file.toAbsolutePath().resolveSibling(""), top.has("evses") || !top.has("ocpp"));
  }

  private Config read(Section top, Path home, boolean withEvses) throws ConfigException {
    top.allowOnly(
        TOP, "mqtt", "homeassistant", "everest", "ocpp", "evses", "remote_evses", "circuits");
    String bridgeId = top.find(BRIDGE_ID).orElse(null);
    Path dataDir = home.resolve(top.find(DATA_DIR, defaultDataDir()).orElseThrow());
    MqttConfig mqtt = new MqttSettings(top.section("mqtt"), home).read(environment);

    var homeAssistant = HomeAssistantConfig.read(top.section("homeassistant"));
    var everest = EverestConfig.read(top.section("everest"), home);
    var warnings = new ArrayList<String>();
    List<EvseConfig> evses = withEvses ? evses(top, home, warnings::add) : List.of();
    OcppConfig ocpp =
        top.has("ocpp")
            ? new OcppSettings(top.section("ocpp"), home).read(mqtt, dataDir, evses)
            : null;
    SiteConfig site = CircuitSettings.read(top, evses, mqtt.baseTopic(), warnings::add);
    return new Config(
        bridgeId,
        mqtt,
        homeAssistant,
        everest,
        ocpp,
        dataDir,
        evses,
        site,
        top.effectiveLines(),
        List.copyOf(warnings));
  }

  /** The one EVSE of a text that holds nothing but {@code evses}. */
  public EvseConfig readRecorded(String name, String yaml) throws ConfigException {
    return evses(YamlFile.parse(name, yaml), Path.of(""), warning -> {}).get(0);
  }

  private List<EvseConfig> evses(Section top, Path home, Consumer<String> warnings)
      throws ConfigException {
    Section section = top.section("evses");
    if (section.keys().isEmpty() && top.section("remote_evses").keys().isEmpty()) {
      throw top.error(
          "evses",
          "there is no EVSE. Add one, such as evses: {garage: {board: yeti, link: sim,"
              + " max_current_a: 16}}");
    }
    var evses = new ArrayList<EvseConfig>();
    var exclusives = new Exclusives();
    for (String name : section.keys()) {
      if (!Names.isEvse(name)) {
        throw section.error(
            name,
            "an EVSE's name is a topic level. It must be "
                + Names.LEVEL_IN_WORDS
                + ", and not bridge, circuit or reply.");
      }
      Section own = section.section(name);
      EvseConfig evse = evseSettings.read(name, own, home, warnings);
      exclusives.claimFor(evse, own);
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
