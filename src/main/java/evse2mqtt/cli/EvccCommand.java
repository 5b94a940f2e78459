package evse2mqtt.cli;

import evse2mqtt.config.Config;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.integration.evcc.ChargerEntries;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "evcc",
    description = "Prints the charger entries for evcc.yaml.",
    footer = "  evse2mqtt evcc --config garage.yaml")
final class EvccCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ConfigOption option;

  @Override
  public Integer call() throws ConfigException {
    PrintWriter err = spec.commandLine().getErr();
    Config config = option.read(err);
    if (config.evses().stream().noneMatch(ChargerEntries::suits)) {
      throw new ConfigException(
          "No EVSE here suits evcc, which needs a charger whose current it can set and pause. See"
              + " docs/evcc.md.");
    }
    if (config.mqtt().embedded()) {
      err.println(
          "The embedded broker is reachable only from this computer. Set mqtt.url if evcc runs on"
              + " another.");
    }
    ChargerEntries.of(config).forEach(spec.commandLine().getOut()::println);
    return Main.DONE;
  }
}
