package evse2mqtt.config.yaml;

/** A configuration that cannot be used. The message is complete, and holds no secret. */
public final class ConfigException extends Exception {
  public ConfigException(String message) {
    super(message);
  }
}
