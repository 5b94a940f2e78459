package evse2mqtt.board.chargebyte.parameters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import evse2mqtt.config.yaml.ConfigException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The blocks that the vendor's own tool made are the judge of ours. */
class BlockVectorsTest {
  /** The vendor's tool builds these by clamping or ignoring something. */
  private static final Set<String> REFUSED =
      Set.of(
          "clamped",
          "short_lists",
          "surplus_items",
          "misspelt_key_disables_channel",
          "misspelt_section_disables_estop",
          "syntax_error_midway");

  @TestFactory
  Stream<DynamicTest> vectors() throws IOException {
    List<String> lines =
        Files.readAllLines(Path.of("src/test/resources/vectors/parameter-block.jsonl"));
    assertThat(lines).hasSize(41);
    return lines.stream()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .map(vector -> dynamicTest(vector.get("name").getAsString(), () -> check(vector)));
  }

  private static void check(JsonObject vector) throws Exception {
    String name = vector.get("name").getAsString();
    String yaml = vector.get("yaml").getAsString();
    BlockLayout layout = BlockLayout.numbered(vector.get("layout").getAsInt()).orElseThrow();
    if (name.equals("rcm_map_not_last")) {
      // The vendor's tool fails only on the order of the keys, which means nothing in YAML.
      int split = yaml.indexOf("pt1000s:");
      assertThat(build(yaml, layout))
          .isEqualTo(build(yaml.substring(split) + yaml.substring(0, split), layout));
    } else if (vector.has("invalid") || REFUSED.contains(name)) {
      assertThat(vector.keySet()).containsAnyOf("invalid", "warns", "quirk");
      assertThatThrownBy(() -> build(yaml, layout))
          .isInstanceOf(ConfigException.class)
          .hasMessageMatching("p\\.yaml:\\d+: .+");
    } else {
      byte[] expected = HexFormat.of().parseHex(vector.get("hex").getAsString());
      assertThat(build(yaml, layout)).isEqualTo(expected);
      var dumped = ParameterBlock.fromBytes(expected, "p.bin");
      assertThat(dumped.layout()).isEqualTo(layout);
      assertThat(build(dumped.yaml(), layout)).isEqualTo(expected);
    }
  }

  private static byte[] build(String yaml, BlockLayout layout) throws ConfigException {
    return ParameterBlock.fromYaml(yaml.getBytes(UTF_8), "p.yaml", layout).bytes();
  }
}
