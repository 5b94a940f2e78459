package evse2mqtt.config.yaml;

import org.jspecify.annotations.Nullable;

/**
 * One key of the configuration. The same declaration validates the file and writes the docs.
 *
 * @param byDefault as it would be written; null if there is none, or it depends on other keys
 */
public record Setting<T>(String key, Kind<T> kind, @Nullable String byDefault, String meaning) {}
