package evse2mqtt.cli;

import evse2mqtt.board.chargebyte.parameters.ParameterBlock;
import evse2mqtt.config.yaml.ConfigException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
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
  private Path output = InputFile.STANDARD;

  @Override
  public Integer call() throws ConfigException, IOException {
    ParameterBlock block;
    try (RaUpdateOptions held = board) {
      block = held.storage(spec.commandLine().getErr()).read();
    }
    if (output.equals(InputFile.STANDARD)) {
      print(block.yaml());
    } else {
      save(block.yaml());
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

  private void save(String yaml) throws IOException {
    try {
      Files.writeString(output, yaml);
    } catch (IOException e) {
      throw new IOException(
          output + ": cannot be written. Name a file in a writable directory with space left.", e);
    }
  }
}
