package evse2mqtt.cli;

import evse2mqtt.config.OcppConfig;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.integration.ocpp.OcppService;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "ocpp",
    description =
        "Runs an OCPP 1.6J charge point for a bridge's EVSEs. It needs only the broker, so it may"
            + " run on another computer.",
    footer = "  evse2mqtt ocpp --config garage.yaml")
final class OcppCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ConfigOption option;

  @Override
  public Integer call() throws ConfigException, IOException, InterruptedException {
    OcppConfig config = option.readForClient(spec.commandLine().getErr()).ocpp();
    if (config == null) {
      throw new ConfigException(
          "The configuration names no backend. Add one, such as ocpp: {url:"
              + " \"wss://backend.example/ocpp\", charge_point_id: CP1}");
    }
    Termination.listen();
    new OcppService(config, Version.number()).run(Termination::requested);
    return Main.DONE;
  }
}
