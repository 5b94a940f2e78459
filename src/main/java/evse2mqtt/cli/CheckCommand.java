package evse2mqtt.cli;

import evse2mqtt.config.yaml.ConfigException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Validates a configuration, and prints the effective settings without secrets.",
    footer = "  evse2mqtt check --config garage.yaml")
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ConfigOption config;

  @Override
  public Integer call() throws ConfigException {
    config
        .readForClient(spec.commandLine().getErr())
        .effective()
        .forEach(spec.commandLine().getOut()::println);
    return Main.DONE;
  }
}
