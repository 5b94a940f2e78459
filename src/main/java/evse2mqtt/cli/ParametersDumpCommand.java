package evse2mqtt.cli;

import evse2mqtt.board.chargebyte.parameters.ParameterBlock;
import evse2mqtt.config.yaml.ConfigException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "dump",
    description = "Prints a binary parameter block of any layout as YAML.",
    footer = "  evse2mqtt parameters dump parameters.bin > parameters.yaml")
final class ParametersDumpCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "BIN", description = "Default: standard input.")
  private Path input = InputFile.STANDARD;

  @Override
  public Integer call() throws ConfigException, IOException {
    var file = new InputFile(input);
    byte[] bytes = file.read();
    ParameterBlock block;
    try {
      block = ParameterBlock.fromBytes(bytes, file.name());
    } catch (IOException e) {
      throw new ConfigException(String.valueOf(e.getMessage()));
    }
    PrintWriter out = spec.commandLine().getOut();
    out.print(block.yaml());
    if (out.checkError()) {
      throw new IOException("Cannot write to standard output. Check where it leads.");
    }
    PrintWriter err = spec.commandLine().getErr();
    block.warnings().forEach(warning -> err.println("Warning: " + warning));
    if (!block.crcMatches()) {
      throw new IOException(
          file.name() + ": the CRC is wrong, so any value may be damaged. Read or build it again.");
    }
    return Main.DONE;
  }
}
