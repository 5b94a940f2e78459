package evse2mqtt.board;

import evse2mqtt.charging.ChargerRules;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import evse2mqtt.sim.Simulator;
import java.util.List;

/**
 * A family of boards. A new one is a folder with one of these, and a line in {@code cli.Boards}.
 */
public interface BoardType {
  /** The value of {@code board} in the configuration. */
  String name();

  /** Its keys beyond those that every EVSE has. */
  List<Setting<?>> settings();

  /**
   * @param access who may charge, since some set-ups of a board cannot enforce that
   */
  Blueprint configure(Section evse, ChargerRules.Access access) throws ConfigException;

  /** What its EVSE in the demo needs beyond board and link, as {@code key: value} with commas. */
  String demoSettings();

  default boolean speaksCan() {
    return false;
  }

  default boolean speaksMqtt() {
    return false;
  }

  List<Protocol> protocols();

  /** The names of its simulators, the usual one first. */
  List<String> simulatorVariants();

  Simulator simulator(String variant);
}
