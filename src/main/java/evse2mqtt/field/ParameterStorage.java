package evse2mqtt.field;

import evse2mqtt.board.chargebyte.parameters.BlockLayout;
import evse2mqtt.board.chargebyte.parameters.ParameterBlock;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.link.ScratchDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The parameter block in a Charge Control Y's data area, by way of the vendor's ra-update. */
public final class ParameterStorage {
  private static final String UNSAFE =
      "The board may now hold no valid limits, and would run all the same: do not charge until"
          + " 'parameters install' has succeeded.";

  private final Hookup hookup;
  private final ExternalTool raUpdate;
  private final List<String> gpioOptions;
  private final Operator operator;

  public ParameterStorage(
      Hookup hookup, ExternalTool raUpdate, List<String> gpioOptions, Operator operator) {
    this.hookup = hookup;
    this.raUpdate = raUpdate;
    this.gpioOptions = List.copyOf(gpioOptions);
    this.operator = operator;
  }

  /**
   * @param name what messages call the file
   */
  public void install(byte[] yaml, String name) throws ConfigException, IOException {
    requireSomeLayoutFits(yaml, name);
    ControllerSurvey.Firmware firmware = ControllerSurvey.requireIdle(hookup);
    BlockLayout layout = layoutOf(firmware);
    if (!firmware.takesBuiltBlocks()) {
      throw new IOException(
          "Firmware " + firmware.version() + " would misread a disabled sensor. Update it first.");
    }
    var block = ParameterBlock.fromYaml(yaml, name, layout);
    block.warnings().forEach(warning -> operator.say("Warning: " + warning));
    byte[] bytes = block.bytes();
    stopIfAsked();
    try (var scratch = ScratchDirectory.create()) {
      run("flash", Files.write(scratch.path().resolve("block.bin"), bytes), UNSAFE);
    }
    // ra-update verifies too, but it also ends with status 0 after an option that it does not know.
    byte[] stored = dump("The block is written, but could not be read back. Try again.");
    if (!Arrays.equals(Arrays.copyOf(stored, bytes.length), bytes)) {
      throw new IOException("The block read back is not the one written. " + UNSAFE);
    }
    operator.say("The block is installed and read back. The board is reset, and waits for a host.");
  }

  /** The stored block, even if its CRC is wrong. */
  public ParameterBlock read() throws IOException {
    BlockLayout expected = layoutOf(ControllerSurvey.requireIdle(hookup));
    stopIfAsked();
    byte[] stored = dump("Check that no other program holds the board's GPIO lines.");
    ParameterBlock block;
    try {
      block = ParameterBlock.fromBytes(stored, "data area");
    } catch (IOException e) {
      throw new IOException(
          "The board holds no readable parameter block. Do not charge until 'parameters install'"
              + " has put one there.",
          e);
    }
    block.warnings().forEach(warning -> operator.say("Warning: " + warning));
    if (block.layout() != expected) {
      operator.say(
          "Warning: the block has layout %s, which this firmware misreads. Install it again."
              .formatted(block.layout().number()));
    }
    return block;
  }

  /** Only the board knows which layout counts. What suits none is judged by the usual one. */
  private static void requireSomeLayoutFits(byte[] yaml, String name) throws ConfigException {
    var objections = new ArrayList<ConfigException>();
    for (BlockLayout layout : List.of(BlockLayout.V1, BlockLayout.V2, BlockLayout.V0)) {
      try {
        ParameterBlock.fromYaml(yaml, name, layout);
        return;
      } catch (ConfigException e) {
        objections.add(e);
      }
    }
    throw objections.get(0);
  }

  private BlockLayout layoutOf(ControllerSurvey.Firmware firmware) throws IOException {
    String expects =
        "Firmware " + firmware.version() + " expects parameter layout " + firmware.layoutNumber();
    BlockLayout layout =
        firmware
            .layout()
            .orElseThrow(
                () ->
                    new IOException(
                        expects
                            + ", which is unknown here. Use the vendor's tools that came with"
                            + " it."));
    operator.say(expects + ".");
    return layout;
  }

  private void stopIfAsked() throws IOException {
    if (operator.wantsToStop()) {
      throw new IOException("Interrupted. The board is as it was.");
    }
  }

  private byte[] dump(String remedy) throws IOException {
    try (var scratch = ScratchDirectory.create()) {
      Path file = scratch.path().resolve("data.bin");
      run("dump", file, remedy);
      if (!Files.exists(file)) {
        throw new IOException(
            "ra-update has read nothing. Check its messages, and its version. " + remedy);
      }
      return Files.readAllBytes(file);
    }
  }

  /** The only way to the tool. Without "-a data" it would overwrite the firmware. */
  private void run(String command, Path file, String remedy) throws IOException {
    var arguments = new ArrayList<>(List.of("-a", "data", "-d", hookup.address().toString()));
    arguments.addAll(gpioOptions);
    arguments.addAll(List.of(command, file.toString()));
    raUpdate.run(arguments, operator, remedy);
  }
}
