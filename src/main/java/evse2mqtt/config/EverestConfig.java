package evse2mqtt.config;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where EVerest is.
 *
 * @param broker null if it is on the bridge's own
 * @param topicPrefix goes before each of its topics, with no separator added
 */
public record EverestConfig(@Nullable MqttConfig broker, String topicPrefix) {
  public static final EverestConfig USUAL = new EverestConfig(null, "");

  private static final Setting<BrokerUrl> URL =
      new Setting<>(
          "url",
          BrokerUrl.KIND,
          null,
          "EVerest's broker, if that is not the bridge's own. `username`, `password`,"
              + " `password_file`, `ca_file`, `cert_file` and `key_file` go with it as under"
              + " `mqtt`; no password is read from the environment.");
  private static final Setting<String> TOPIC_PREFIX =
      new Setting<>(
          "topic_prefix",
          Kind.matching("letters, digits, _, ., - and /, such as site1/", "[\\w./-]{1,200}"),
          null,
          "EVerest's `mqtt_external_prefix`. No slash is added after it.");

  public static final List<Setting<?>> SETTINGS = List.of(URL, TOPIC_PREFIX);

  static EverestConfig read(Section section, Path home) throws ConfigException {
    section.allowOnly(Stream.concat(SETTINGS.stream(), MqttSettings.LOGIN.stream()).toList());
    return new EverestConfig(
        new MqttSettings(section, home).readOtherBroker(), section.find(TOPIC_PREFIX).orElse(""));
  }
}
