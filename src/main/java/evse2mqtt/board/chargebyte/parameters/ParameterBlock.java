package evse2mqtt.board.chargebyte.parameters;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One parameter block, built from YAML or found in bytes. */
public final class ParameterBlock {
  private final BlockLayout layout;
  private final byte[] bytes;
  private final List<String> warnings;

  private ParameterBlock(BlockLayout layout, byte[] bytes, List<String> warnings) {
    this.layout = layout;
    this.bytes = bytes;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * @param name what messages call the file
   */
  public static ParameterBlock fromYaml(byte[] yaml, String name, BlockLayout layout)
      throws ConfigException {
    if (BlockBytes.startsLikeABlock(yaml)) {
      throw new ConfigException(
          name + ": this is a binary block, not YAML. Convert it with 'parameters dump'.");
    }
    var warnings = new ArrayList<String>();
    BlockValues values = new BlockReader(layout, warnings::add).read(YamlFile.tree(name, yaml));
    return new ParameterBlock(layout, BlockBytes.encode(values), warnings);
  }

  /**
   * The block at the start of the bytes, even if its {@linkplain #crcMatches CRC} is wrong.
   *
   * @param name what messages call their source
   * @throws IOException if there is none
   */
  public static ParameterBlock fromBytes(byte[] bytes, String name) throws IOException {
    if (!BlockBytes.startsLikeABlock(bytes)) {
      throw new IOException(
          name
              + ": no parameter block, which would start with the bytes 0D F0 01 C0. Give a built"
              + " block or a copy of the board's data area.");
    }
    BlockLayout layout =
        BlockBytes.recognise(bytes)
            .orElseThrow(
                () ->
                    new IOException(
                        name
                            + ": the parameter block is cut short, damaged or of an unknown"
                            + " layout. Read or build it again."));
    var block = new ParameterBlock(layout, Arrays.copyOf(bytes, layout.size()), List.of());
    return new ParameterBlock(
        layout, block.bytes, block.lossInYaml().map(loss -> name + ": " + loss).stream().toList());
  }

  public BlockLayout layout() {
    return layout;
  }

  /** Exactly the block, without whatever followed it. */
  public byte[] bytes() {
    return bytes.clone();
  }

  /** Builds back to the same block, unless a {@linkplain #warnings warning} says otherwise. */
  public String yaml() {
    return BlockWriter.write(BlockBytes.decode(bytes, layout));
  }

  public boolean crcMatches() {
    return BlockBytes.crcMatches(bytes, layout);
  }

  /** What is valid but doubtful, as complete messages. */
  public List<String> warnings() {
    return warnings;
  }

  /** Bytes from elsewhere can hold values that no YAML yields. */
  private Optional<String> lossInYaml() {
    try {
      byte[] rebuilt = fromYaml(yaml().getBytes(UTF_8), "dump", layout).bytes;
      int beforeCrc = layout.size() - 1;
      return Arrays.equals(bytes, 0, beforeCrc, rebuilt, 0, beforeCrc)
          ? Optional.empty()
          : Optional.of(
              "the block disables a sensor the way firmware up to 0.2.2 does. A block built from"
                  + " this YAML needs newer firmware.");
    } catch (ConfigException e) {
      return Optional.of("the block holds a value that a build refuses. " + e.getMessage());
    }
  }
}
