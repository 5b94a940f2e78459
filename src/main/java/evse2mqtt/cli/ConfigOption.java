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

  static ConfigOption naming(Path file) {
    var option = new ConfigOption();
    option.file = file;
    return option;
  }

  Config read(PrintWriter warnings) throws ConfigException {
    return warnAbout(read(file), warnings);
  }

  Config readForClient(PrintWriter warnings) throws ConfigException {
    return warnAbout(readForClient(file), warnings);
  }

  private Config warnAbout(Config config, PrintWriter warnings) {
    config.warnings().forEach(warning -> warnings.println(file + ": " + warning));
    return config;
  }

  static Config readForClient(Path file) throws ConfigException {
    return new ConfigReader(Boards.ALL, System.getenv()).readForClient(file);
  }

  static Config read(Path file) throws ConfigException {
    return new ConfigReader(Boards.ALL, System.getenv()).read(file);
  }
}
