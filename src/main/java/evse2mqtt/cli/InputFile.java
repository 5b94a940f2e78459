package evse2mqtt.cli;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Path;

/** A small file named on the command line, where {@code -} is standard input. */
record InputFile(Path path) {
  static final Path STANDARD = Path.of("-");

  String name() {
    return path.equals(STANDARD) ? "standard input" : path.toString();
  }

  byte[] read() throws ConfigException, IOException {
    return path.equals(STANDARD) ? YamlFile.bytes(name(), System.in) : YamlFile.bytes(path);
  }
}
