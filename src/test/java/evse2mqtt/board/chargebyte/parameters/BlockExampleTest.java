package evse2mqtt.board.chargebyte.parameters;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class BlockExampleTest {
  @Test
  void theExampleBuildsWithoutAWarning() throws Exception {
    byte[] yaml = Files.readAllBytes(Path.of("examples/parameters.yaml"));
    var block = ParameterBlock.fromYaml(yaml, "example", BlockLayout.V1);
    assertThat(block.warnings()).isEmpty();
    assertThat(block.yaml()).contains("abort-temperature: 75.0 °C", "resistance-offset: 0.850 Ω");
  }
}
