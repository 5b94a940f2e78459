package evse2mqtt.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.ArrayList;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every seed and past finding, without the fuzzer, whose agent would slow all other tests. */
class FuzzRegressionTest {
  @ParameterizedTest
  @EnumSource
  void seedsAndPastFindingsBreakNothing(FuzzTargets chosen) throws Exception {
    FuzzTarget target = chosen.make();
    var inputs = new ArrayList<>(target.seeds());
    assertThat(inputs).isNotEmpty();
    inputs.addAll(chosen.findings());
    for (byte[] input : inputs) {
      assertThatCode(() -> target.take(input))
          .as(() -> new String(input, UTF_8))
          .doesNotThrowAnyException();
    }
  }
}
