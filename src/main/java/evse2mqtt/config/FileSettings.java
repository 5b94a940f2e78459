package evse2mqtt.config;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.config.yaml.Setting;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads the settings of a section that name a file.
 *
 * @param home what relative paths start from
 */
record FileSettings(Section section, Path home) {
  interface Loader<T> {
    T load(Path file) throws ConfigException;
  }

  <T> T load(Setting<Path> setting, Loader<T> loader) throws ConfigException {
    Path file = home.resolve(section.get(setting));
    try {
      return loader.load(file);
    } catch (ConfigException e) {
      throw section.error(setting.key(), String.valueOf(e.getMessage()));
    }
  }

  /** Null if neither is given. */
  @Nullable Secret secret(Setting<String> written, Setting<Path> inFile) throws ConfigException {
    if (section.has(written.key())) {
      refuse("and " + written.key() + " are both given. Keep one.", inFile);
      return new Secret(section.get(written));
    }
    return section.has(inFile.key()) ? load(inFile, Secret::read) : null;
  }

  void refuse(String why, Setting<?>... settings) throws ConfigException {
    for (Setting<?> setting : settings) {
      if (section.has(setting.key())) {
        throw section.error(setting.key(), setting.key() + " " + why);
      }
    }
  }
}
