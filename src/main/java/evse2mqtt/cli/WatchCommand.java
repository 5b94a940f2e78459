package evse2mqtt.cli;

import evse2mqtt.config.yaml.ConfigException;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "watch",
    description =
        "Shows a live table of every bridge on a broker; plain lines when not on a terminal.",
    footer = {
      "  evse2mqtt watch",
      "  evse2mqtt watch --broker mqtts://broker.example --username viewer"
    })
final class WatchCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private DurationOption duration;
  @Mixin private BrokerOptions broker;

  @Override
  public Integer call() throws ConfigException, IOException, InterruptedException {
    duration.check();
    var watcher = new Watcher(broker.read(), !broker.namesBaseTopic(), spec.commandLine().getOut());
    Termination.listen();
    duration.start();
    watcher.run();
    return Main.DONE;
  }
}
