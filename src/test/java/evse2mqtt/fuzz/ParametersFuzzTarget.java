package evse2mqtt.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.board.chargebyte.parameters.BlockLayout;
import evse2mqtt.board.chargebyte.parameters.ParameterBlock;
import evse2mqtt.config.yaml.ConfigException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** A parameter file, as YAML and as a binary block. The first byte selects the layout to build. */
final class ParametersFuzzTarget implements FuzzTarget {
  private static final List<BlockLayout> LAYOUTS = List.of(BlockLayout.values());

  @Override
  public List<byte[]> seeds() throws IOException {
    var seeds = new ArrayList<byte[]>();
    for (JsonObject vector : Samples.vectors("parameter-block")) {
      int layout = vector.get("layout").getAsInt();
      if (vector.get("yaml") instanceof JsonPrimitive yaml) {
        seeds.add(Selected.join(layout, yaml.getAsString().getBytes(UTF_8)));
      }
      if (vector.get("hex") instanceof JsonPrimitive hex) {
        seeds.add(Selected.join(layout, HexFormat.of().parseHex(hex.getAsString())));
      }
    }
    return seeds;
  }

  @Override
  public void take(byte[] input) throws Exception {
    byte[] bytes = Selected.rest(input);
    try {
      requireItsDumpToBuildIt(ParameterBlock.fromBytes(bytes, "block"));
    } catch (IOException e) {
      Oracles.requireOneShortLine(e);
    }
    ParameterBlock built;
    try {
      built = ParameterBlock.fromYaml(bytes, "yaml", Selected.among(LAYOUTS, input));
    } catch (ConfigException e) {
      Oracles.requireOneShortLine(e);
      return;
    }
    ParameterBlock found = ParameterBlock.fromBytes(built.bytes(), "built");
    Oracles.require(found.crcMatches() && found.layout() == built.layout(), built.yaml());
    Oracles.require(found.warnings().isEmpty(), found.warnings());
    requireItsDumpToBuildIt(found);
  }

  private static void requireItsDumpToBuildIt(ParameterBlock block) {
    if (block.crcMatches() && block.warnings().isEmpty()) {
      try {
        var again = ParameterBlock.fromYaml(block.yaml().getBytes(UTF_8), "dump", block.layout());
        Oracles.require(Arrays.equals(again.bytes(), block.bytes()), block.yaml());
      } catch (ConfigException e) {
        throw new AssertionError(block.yaml(), e);
      }
    }
  }
}
