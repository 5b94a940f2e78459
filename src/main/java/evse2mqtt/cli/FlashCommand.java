package evse2mqtt.cli;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.field.Ctrl22Target;
import evse2mqtt.field.ExternalTool;
import evse2mqtt.field.Flashing;
import evse2mqtt.field.Hookup;
import evse2mqtt.field.YetiTarget;
import evse2mqtt.link.LinkAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "flash",
    description = {
      "Updates the firmware of a Yeti (with stm32flash) or a Ctrl22 (with avrdude).",
      "Refuses while a car is charging or a bridge holds the port."
    },
    footer = {
      "  evse2mqtt flash --board yeti --link /dev/serial0 yetiR1_2.2_firmware.bin",
      "  evse2mqtt flash --board ctrl22 --link tcp://192.168.4.1:23 ctrl22c.hex",
      "  evse2mqtt flash --board ctrl22 --link /dev/ttyUSB0 --recover ctrl22c.hex"
    })
final class FlashCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private FieldLink link;

  @Option(names = "--board", required = true, paramLabel = "BOARD", description = "yeti or ctrl22.")
  private String board;

  @Option(
      names = "--recover",
      description =
          "Writes to a silent board, as after a failed update. Over TCP, first make sure that no"
              + " bridge is connected: that looks the same.")
  private boolean recover;

  @Option(
      names = "--tool",
      paramLabel = "FILE",
      description = "Where stm32flash or avrdude is. Default: on the PATH.")
  private @Nullable Path tool;

  @Option(
      names = "--loader-port",
      paramLabel = "PORT",
      description = "The bootloader's port, for a Ctrl22 over TCP. Default: 2323.")
  private @Nullable Integer loaderPort;

  @Parameters(paramLabel = "IMAGE", description = "A raw image for a Yeti; Intel HEX for a Ctrl22.")
  private Path image;

  @Override
  public Integer call() throws ConfigException, IOException {
    boolean yeti = board.equals("yeti");
    if (!yeti && !board.equals("ctrl22")) {
      throw new ConfigException(
          "--board must be yeti or ctrl22. Update any other board with its vendor's tool.");
    }
    try (FieldLink held = link) {
      Hookup hookup = yeti ? held.serial() : held.serialOrTcp();
      int port = loaderPort(hookup.address());
      Flashing.Target target =
          yeti
              ? new YetiTarget(hookup, ExternalTool.find("stm32flash", tool))
              : new Ctrl22Target(hookup, ExternalTool.find("avrdude", tool), port);
      Flashing.run(
          target, hookup, image, recover, FieldLink.begin(hookup, spec.commandLine().getOut()));
    }
    return Main.DONE;
  }

  private int loaderPort(LinkAddress address) throws ConfigException {
    if (loaderPort != null
        && (loaderPort < 1 || loaderPort > 0xFFFF || !(address instanceof LinkAddress.Tcp))) {
      throw new ConfigException("--loader-port must be 1 to 65535, and needs a tcp:// link.");
    }
    return requireNonNullElse(loaderPort, Ctrl22Target.USUAL_LOADER_PORT);
  }
}
