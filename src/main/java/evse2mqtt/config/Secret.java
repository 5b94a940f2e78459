package evse2mqtt.config;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlFile;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Text that must not reach a log by accident. */
public record Secret(String reveal) {
  /** The file's text without its final line end. */
  public static Secret read(Path file) throws ConfigException {
    String text = YamlFile.text(file).replaceFirst("[\\r\\n]+\\z", "");
    if (text.isEmpty()) {
      throw new ConfigException(file + ": the file is empty. Put the password on its first line.");
    }
    return new Secret(text);
  }

  /** The broker's password from the environment; null if the variable is unset or empty. */
  public static @Nullable Secret fromEnvironment(Map<String, String> environment) {
    String text = environment.getOrDefault(MqttConfig.PASSWORD_VARIABLE, "");
    return text.isEmpty() ? null : new Secret(text);
  }

  @Override
  public String toString() {
    return "(hidden)";
  }
}
