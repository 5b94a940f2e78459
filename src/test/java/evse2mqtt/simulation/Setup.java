package evse2mqtt.simulation;

import evse2mqtt.cli.Boards;
import evse2mqtt.config.ConfigReader;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One EVSE's settings, as plain values for the checks and as YAML for the bridge.
 *
 * @param cableA as far as the configuration tells it
 * @param restartInterval how long a restart may wait after a limit that was too low
 */
record Setup(
    Specimen specimen,
    boolean needsAuthorization,
    int installationA,
    int cableA,
    int fallbackA,
    int phases,
    int restartInterval,
    boolean automaticPhases,
    boolean stageOnBroker,
    String yaml) {
  static final String EVSE = "garage";
  static final String LISTED_TOKEN = "friend";
  static final int MINIMUM_A = 6;
  static final int AUTHORIZATION_VALID = 60_000;
  static final int PHASE_CHANGE_PAUSE = 5000;

  static Setup random(Specimen specimen, Dice dice) {
    Family family = specimen.family;
    var keys = new LinkedHashMap<String, Object>();
    keys.put("board", family.board);
    keys.put("link", "sim");
    boolean needsAuthorization = dice.percent(50);
    keys.put("authorization", needsAuthorization ? "required" : "free");
    keys.put("tokens", List.of(LISTED_TOKEN));
    keys.put("maintenance", dice.percent(30));
    if (dice.percent(50)) {
      keys.put("reset_command", List.of("pulse"));
    }
    int installationA = family == Family.DC ? dice.oneOf(20, 40, 80) : dice.oneOf(10, 16, 20, 32);
    int fallbackA = dice.oneOf(0, 6, 6, 8);
    int restartIntervalS = dice.oneOf(0, 0, 8);
    if (family != Family.MCS) {
      keys.put("max_current_a", installationA);
      keys.put("min_current_a", MINIMUM_A);
      keys.put("fallback_current_a", fallbackA);
      keys.put("restart_interval_s", restartIntervalS);
    }
    int cableA = installationA;
    int phases = 3;
    if (family.chargesOnWithoutHost()) {
      cableA = dice.oneOf(13, 20, 32, 32);
      phases = dice.oneOf(1, 3, 3, 3);
      keys.put("cable_current_a", cableA);
      keys.put("phases", phases);
      keys.put("connector", dice.oneOf("socket", "socket", "tethered"));
    }
    keys.putAll(ownSettings(family, dice));
    boolean stageOnBroker = "mqtt".equals(keys.get("power_stage"));
    String yaml =
        keys.entrySet().stream()
            .map(key -> key.getKey() + ": " + key.getValue())
            .collect(Collectors.joining(", ", "evses: {" + EVSE + ": {", "}}"));
    return new Setup(
        specimen,
        needsAuthorization,
        installationA,
        cableA,
        fallbackA,
        phases,
        restartIntervalS * 1000,
        Boolean.TRUE.equals(keys.get("automatic_phases")),
        stageOnBroker,
        yaml);
  }

  private static Map<String, Object> ownSettings(Family family, Dice dice) {
    var keys = new LinkedHashMap<String, Object>();
    if (family.isPilotLevel()) {
      keys.put("fault_pulse", dice.percent(70));
      keys.put("cap_simplified_mode", dice.percent(30));
      keys.put("rcd_reset", dice.oneOf("unplug", "clear_faults"));
    }
    switch (family) {
      case YETI, CTRL22 -> {
        keys.put("phase_change_with_car", dice.oneOf("never", "three_to_one", "both"));
        keys.put("phase_change_pause_s", PHASE_CHANGE_PAUSE / 1000);
        keys.put("automatic_phases", dice.percent(25));
      }
      case MCS -> keys.put("stop_timeout_s", dice.oneOf(0, 3));
      case DC -> {
        keys.put("max_voltage_v", 500);
        keys.put("power_stage", dice.oneOf("sim", "sim", "mqtt"));
        keys.put("output_contactors", dice.percent(30));
        keys.put("controller_timeout_s", dice.oneOf(0.2, 0.35));
      }
      case AC_PISTOL -> keys.put("output", "ac");
      case ADI_KIT -> {}
    }
    return keys;
  }

  Family family() {
    return specimen.family;
  }

  Specimen.Times times() {
    return specimen.times;
  }

  EvseConfig read() {
    try {
      return new ConfigReader(Boards.ALL, Map.of())
          .read(YamlFile.parse("simulation", yaml), Path.of(""))
          .evses()
          .get(0);
    } catch (ConfigException e) {
      throw new AssertionError(yaml, e);
    }
  }
}
