package evse2mqtt.cli;

import evse2mqtt.board.chargebyte.parameters.BlockLayout;
import evse2mqtt.board.chargebyte.parameters.ParameterBlock;
import evse2mqtt.config.yaml.ConfigException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "build",
    description = "Turns the vendor's YAML into a binary parameter block.",
    footer = {
      "  evse2mqtt parameters build -i parameters.yaml -o parameters.bin",
      "  evse2mqtt parameters build --layout 0 < old.yaml > old.bin"
    })
final class ParametersBuildCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--layout",
      paramLabel = "N",
      description = "0 for firmware up to 0.2.5; 1 (the default) for 0.2.6 to 0.3.1; or 2.")
  private int layoutNumber = 1;

  @Option(
      names = {"-i", "--input"},
      paramLabel = "YAML",
      description = "Default: standard input.")
  private Path input = InputFile.STANDARD;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "BIN",
      description = "Default: standard output.")
  private Path output = OutputFile.STANDARD;

  @Override
  public Integer call() throws ConfigException, IOException {
    BlockLayout layout =
        BlockLayout.numbered(layoutNumber)
            .orElseThrow(() -> new ConfigException("--layout must be 0, 1 or 2."));
    var yaml = new InputFile(input);
    var block = ParameterBlock.fromYaml(yaml.read(), yaml.name(), layout);
    PrintWriter err = spec.commandLine().getErr();
    block.warnings().forEach(warning -> err.println("Warning: " + warning));
    var file = new OutputFile(output);
    if (file.isTerminal()) {
      throw new ConfigException(
          "The block is binary and would garble the terminal. Name a file with -o.");
    }
    if (file.isStandard()) {
      print(block.bytes());
    } else {
      refuseToReplaceInput();
      file.save(block.bytes());
    }
    return Main.DONE;
  }

  private static void print(byte[] bytes) throws IOException {
    System.out.write(bytes);
    if (System.out.checkError()) {
      throw new IOException("Cannot write to standard output. Name a file with -o.");
    }
  }

  private void refuseToReplaceInput() throws ConfigException, IOException {
    if (Files.exists(input) && Files.exists(output) && Files.isSameFile(input, output)) {
      throw new ConfigException(output + ": the block would replace its YAML. Name another file.");
    }
  }
}
