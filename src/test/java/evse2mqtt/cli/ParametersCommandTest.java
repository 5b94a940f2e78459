package evse2mqtt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.link.PseudoTerminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files, streams and exit statuses of {@code parameters}. */
class ParametersCommandTest {
  private static final String FACTORY_YAML =
      """
      pt1000s: [85 °C, 85 °C, 85 °C, 85 °C]
      contactors: [with-feedback-normally-open, with-feedback-normally-open, disabled]
      estops: [active-low, disabled, disabled]
      """;
  private static final byte[] FACTORY_BLOCK =
      HexFormat.of()
          .parseHex(
              "0df001c00100520352035203520300000000000000000202000000000000000100000df001c07e");

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private Path yaml;
  private Path bin;

  @BeforeEach
  void writeTheYaml(@TempDir Path directory) throws IOException {
    yaml = Files.writeString(directory.resolve("p.yaml"), FACTORY_YAML);
    bin = directory.resolve("p.bin");
  }

  private int parameters(Object... words) {
    return Main.execute(
        Stream.concat(Stream.of("parameters"), Stream.of(words).map(String::valueOf))
            .toArray(String[]::new),
        new PrintWriter(out),
        new PrintWriter(err));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--help", "build --help", "dump --help"})
  void everyHelpHasExamples(String line) {
    assertThat(parameters((Object[]) line.split(" "))).isZero();
    assertThat(out.toString()).containsPattern("(?s)Examples:.*evse2mqtt parameters");
  }

  @ParameterizedTest
  @ValueSource(strings = {"build --layout 3", "build -i missing.yaml", "dump missing.bin", "dmup"})
  void badUsageIsOneLineAndStatusTwo(String line) {
    assertThat(parameters((Object[]) line.split(" "))).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1);
  }

  @Test
  void aSubcommandIsRequired() {
    assertThat(parameters()).isEqualTo(2);
  }

  @Test
  void buildUsesTheStandardStreamsAndLayoutOneByDefault() {
    InputStream realIn = System.in;
    PrintStream realOut = System.out;
    var captured = new ByteArrayOutputStream();
    try {
      System.setIn(new ByteArrayInputStream(FACTORY_YAML.getBytes(UTF_8)));
      System.setOut(new PrintStream(captured));
      assertThat(parameters("build")).isZero();
    } finally {
      System.setIn(realIn);
      System.setOut(realOut);
    }
    assertThat(captured.toByteArray()).isEqualTo(FACTORY_BLOCK);
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void aWarningDoesNotStopTheBuild() throws IOException {
    Files.writeString(yaml, "version: 2\n" + FACTORY_YAML);
    assertThat(parameters("build", "-i", yaml, "-o", bin)).isZero();
    assertThat(err.toString()).startsWith("Warning: " + yaml + ":1: version is 2");
    assertThat(bin).hasSize(39);
  }

  @Test
  void aRefusedBuildLeavesTheOutputAlone() throws IOException {
    Files.write(bin, FACTORY_BLOCK);
    Files.writeString(yaml, FACTORY_YAML.replace("estops", "estop"));
    assertThat(parameters("build", "-i", yaml, "-o", bin)).isEqualTo(2);
    assertThat(err.toString()).startsWith(yaml + ":3: ").hasLineCount(1);
    assertThat(bin).hasBinaryContent(FACTORY_BLOCK);
  }

  @Test
  void theBlockNeverReplacesItsYaml() {
    assertThat(parameters("build", "-i", yaml, "-o", yaml)).isEqualTo(2);
    assertThat(yaml).usingCharset(UTF_8).hasContent(FACTORY_YAML);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aTerminalGetsNoBinary() throws IOException {
    try (var terminal = PseudoTerminal.create()) {
      assertThat(parameters("build", "-i", yaml, "-o", terminal.device())).isEqualTo(2);
    }
    assertThat(err.toString()).contains("terminal");
  }

  @Test
  void aWrongCrcIsPrintedAndFails() throws IOException {
    byte[] bytes = FACTORY_BLOCK.clone();
    assertThat(parameters("dump", Files.write(bin, bytes))).isZero();
    String intact = out.toString();

    bytes[38]++;
    assertThat(parameters("dump", Files.write(bin, bytes))).isEqualTo(1);
    assertThat(out.toString()).contains("  - 85.0 °C\n").isEqualTo(intact + intact);
    assertThat(err.toString()).contains("the CRC is wrong").hasLineCount(1);
  }

  @Test
  void mixedUpFilesAreNamed() throws IOException {
    assertThat(parameters("dump", yaml)).isEqualTo(2);
    assertThat(parameters("build", "-i", Files.write(bin, FACTORY_BLOCK))).isEqualTo(2);
    assertThat(err.toString()).contains("no parameter block", "a binary block, not YAML");
  }
}
