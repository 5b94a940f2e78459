package evse2mqtt.cli;

import evse2mqtt.config.Config;
import evse2mqtt.config.ConfigReader;
import evse2mqtt.config.yaml.ConfigException;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The configuration file, for the commands that need one. */
final class ConfigOption {
  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      required = true,
      description = "The configuration, in YAML.")
  private Path file;

  Config read(PrintWriter warnings) throws ConfigException {
    Config config = read(file);
    config.warnings().forEach(warning -> warnings.println(file + ": " + warning));
    return config;
  }

  static Config read(Path file) throws ConfigException {
    return new ConfigReader(Boards.ALL, System.getenv()).read(file);
  }
}
