package evse2mqtt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.board.chargebyte.parameters.ParameterBlock;
import evse2mqtt.config.yaml.ConfigException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "read",
    description = {
      "Prints the parameter block that the board holds, as YAML.",
      "Resets the board. Refuses while a vehicle is charging or a bridge holds the port."
    },
    footer = "  evse2mqtt parameters read --link /dev/ttyLP2 -o parameters.yaml")
final class ParametersReadCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RaUpdateOptions board;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Default: standard output.")
  private Path output = OutputFile.STANDARD;

  @Override
  public Integer call() throws ConfigException, IOException {
    ParameterBlock block;
    try (RaUpdateOptions held = board) {
      block = held.storage(spec.commandLine().getErr()).read();
    }
    var file = new OutputFile(output);
    if (file.isStandard()) {
      print(block.yaml());
    } else {
      file.save(block.yaml().getBytes(UTF_8));
    }
    if (!block.crcMatches()) {
      throw new IOException(
          "The stored block's CRC is wrong, so any value may be damaged. Check each, and install"
              + " it again.");
    }
    return Main.DONE;
  }

  private void print(String yaml) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    out.print(yaml);
    if (out.checkError()) {
      throw new IOException("Cannot write to standard output. Name a file with -o.");
    }
  }
}
