package evse2mqtt.cli;

import evse2mqtt.config.yaml.ConfigException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Runs the bridge. SIGTERM or Ctrl-C ends any charge in good order within 10 s.",
    footer = "  evse2mqtt run --config garage.yaml")
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ConfigOption config;

  @Override
  public Integer call() throws ConfigException, IOException, InterruptedException {
    run(config, spec.commandLine().getErr());
    return Main.DONE;
  }

  static void run(ConfigOption config, PrintWriter warnings)
      throws ConfigException, IOException, InterruptedException {
    new Bridge(config.read(warnings), false).run(Termination::await);
  }
}
