package evse2mqtt.config;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import java.util.List;

/**
 * Where Home Assistant looks for devices, and where it says that it has started.
 *
 * @param discovery false if nothing is to be published there
 */
public record HomeAssistantConfig(boolean discovery, String prefix, String statusTopic) {
  public static final HomeAssistantConfig USUAL =
      new HomeAssistantConfig(true, "homeassistant", "homeassistant/status");

  private static final Setting<Boolean> DISCOVERY =
      new Setting<>(
          "discovery", Kind.FLAG, "true", "Whether the EVSEs are announced to Home Assistant.");
  private static final Setting<String> PREFIX =
      new Setting<>(
          "discovery_prefix", Names.BASE_TOPIC, USUAL.prefix, "As set in Home Assistant.");
  private static final Setting<String> STATUS_TOPIC =
      new Setting<>(
          "status_topic",
          Names.BASE_TOPIC,
          USUAL.statusTopic,
          "Of its birth message, which does not follow the prefix.");

  public static final List<Setting<?>> SETTINGS = List.of(DISCOVERY, PREFIX, STATUS_TOPIC);

  static HomeAssistantConfig read(Section section) throws ConfigException {
    section.allowOnly(SETTINGS);
    return new HomeAssistantConfig(
        section.get(DISCOVERY), section.get(PREFIX), section.get(STATUS_TOPIC));
  }
}
