package evse2mqtt.config.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Configuration and parameter files are both read through {@link YamlFile}, and share these. */
class YamlBoundsTest {
  private static void read(String yaml) throws ConfigException {
    YamlFile.tree("f", yaml.getBytes(UTF_8));
  }

  private static String nested(int depth, String value) {
    return "[".repeat(depth) + value + "]".repeat(depth);
  }

  @Test
  void aFileHasUpToOneMebibyte() throws Exception {
    assertThat(YamlFile.bytes("f", new ByteArrayInputStream(new byte[1 << 20]))).hasSize(1 << 20);
    assertThatThrownBy(() -> YamlFile.bytes("f", new ByteArrayInputStream(new byte[(1 << 20) + 1])))
        .hasMessageStartingWith("f: the file is over 1 MiB");
  }

  @Test
  void itIsNestedUpTo32Deep() throws ConfigException {
    read(nested(32, "x"));
    for (String yaml : List.of(nested(33, "x"), "[".repeat(1 << 20), "- ".repeat(1 << 19))) {
      assertThatThrownBy(() -> read(yaml))
          .hasMessageStartingWith("f:1: the YAML is nested over 32 deep");
    }
  }

  @Test
  void anAliasIsAsDeepAsWhatItStandsFor() throws ConfigException {
    String first = "a: &a " + nested(20, "x") + "\nb: ";
    read(first + nested(11, "*a"));
    assertThatThrownBy(() -> read(first + nested(12, "*a")))
        .hasMessageStartingWith("f:2: the YAML is nested over 32 deep");
  }

  @Test
  void itHasUpTo50000KeysAndValues() throws ConfigException {
    read("- x\n".repeat(49_999));
    assertThatThrownBy(() -> read("- x\n".repeat(50_000)))
        .hasMessageStartingWith("f:50000: the file has over 50000 keys and values");
  }

  @Test
  void aFewAliasesCannotUnfoldIntoMillions() {
    var yaml = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 24; i++) {
      yaml.append("a%s: &a%s [*a%s, *a%s]\n".formatted(i, i, i - 1, i - 1));
    }
    assertThatThrownBy(() -> read(yaml.toString()))
        .hasMessageStartingWith("f:14: the file has over 50000 keys and values, with its aliases");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a: &a [*a]", "a: &a {b: {c: *a}}", "a: *b"})
  void anAliasMustStandForSomethingFinished(String yaml) {
    assertThatThrownBy(() -> read(yaml))
        .hasMessageStartingWith("f:1: this alias (*) stands for no");
  }
}
