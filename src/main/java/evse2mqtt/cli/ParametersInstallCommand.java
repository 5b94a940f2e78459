package evse2mqtt.cli;

import evse2mqtt.config.yaml.ConfigException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "install",
    description = {
      "Stores a parameter block on the board, in the layout that its firmware expects.",
      "Resets the board. Refuses while a vehicle is charging or a bridge holds the port."
    },
    footer = "  evse2mqtt parameters install --link /dev/ttyLP2 parameters.yaml")
final class ParametersInstallCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RaUpdateOptions board;

  @Parameters(
      paramLabel = "YAML",
      description = "Start from what 'parameters read' prints, to keep the factory's contactors.")
  private Path input;

  @Override
  public Integer call() throws ConfigException, IOException {
    var file = new InputFile(input);
    byte[] yaml = file.read();
    try (RaUpdateOptions held = board) {
      held.storage(spec.commandLine().getOut()).install(yaml, file.name());
    }
    return Main.DONE;
  }
}
