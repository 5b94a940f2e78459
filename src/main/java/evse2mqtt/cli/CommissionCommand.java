package evse2mqtt.cli;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.field.Commissioning;
import evse2mqtt.field.Hookup;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "commission",
    description = {
      "Guides the first installation of a Ctrl22: settings, checks and calibration.",
      "Contactors close only on a typed word, and everything is switched off however it ends."
    },
    footer = {
      "  evse2mqtt commission --link /dev/ttyUSB0",
      "  evse2mqtt commission --link tcp://192.168.4.1:23"
    })
final class CommissionCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private FieldLink link;

  @Override
  public Integer call() throws ConfigException, IOException {
    try (FieldLink held = link) {
      Hookup hookup = held.serialOrTcp();
      new Commissioning(hookup, FieldLink.begin(hookup, spec.commandLine().getOut())).run();
    }
    return Main.DONE;
  }
}
