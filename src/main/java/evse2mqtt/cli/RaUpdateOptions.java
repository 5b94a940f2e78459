package evse2mqtt.cli;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.field.ExternalTool;
import evse2mqtt.field.Hookup;
import evse2mqtt.field.ParameterStorage;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How the commands that work on a stored parameter block reach it. */
final class RaUpdateOptions implements AutoCloseable {
  @Mixin private FieldLink link;

  @Option(
      names = "--tool",
      paramLabel = "FILE",
      description = "Where ra-update is. Default: on the PATH.")
  private @Nullable Path tool;

  @Option(names = "--gpio-chip", paramLabel = "DEVICE", description = "Passed to ra-update as -c.")
  private @Nullable String chip;

  @Option(names = "--reset-line", paramLabel = "NAME", description = "Passed to ra-update as -r.")
  private @Nullable String resetLine;

  @Option(
      names = "--boot-mode-line",
      paramLabel = "NAME",
      description = "Passed to ra-update as -m.")
  private @Nullable String bootModeLine;

  ParameterStorage storage(PrintWriter progress) throws ConfigException, IOException {
    Hookup hookup = link.serial();
    var gpio = new ArrayList<String>();
    pass("-c", chip, gpio);
    pass("-r", resetLine, gpio);
    pass("-m", bootModeLine, gpio);
    var raUpdate = ExternalTool.find("ra-update", tool);
    return new ParameterStorage(hookup, raUpdate, gpio, FieldLink.begin(hookup, progress));
  }

  @Override
  public void close() {
    link.close();
  }

  private static void pass(String option, @Nullable String value, List<String> arguments) {
    if (value != null) {
      arguments.addAll(List.of(option, value));
    }
  }
}
