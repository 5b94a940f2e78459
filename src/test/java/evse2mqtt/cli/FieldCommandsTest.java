package evse2mqtt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.board.chargebyte.sim.ControllerSimulators;
import evse2mqtt.board.ctrl22.sim.Ctrl22Simulators;
import evse2mqtt.field.SampleImages;
import evse2mqtt.field.ServedBoard;
import evse2mqtt.field.StandIn;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The field tools from the command line, on pseudo-terminals with real locks. */
@EnabledOnOs(OS.LINUX)
class FieldCommandsTest {
  @TempDir private Path directory;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void writeFiles() throws IOException {
    StandIn.of(directory, "tool", "");
    Files.write(directory.resolve("yeti.bin"), SampleImages.yeti(4096));
    Files.writeString(directory.resolve("c.hex"), SampleImages.hex(0x200, 0x1000));
    Files.writeString(
        directory.resolve("p.yaml"),
        """
        pt1000s: [72.5 °C, 85 °C, 85 °C, disabled]
        contactors: [with-feedback-normally-open, disabled, disabled]
        estops: [active-low, disabled, disabled]
        """);
  }

  /** A tilde stands for the test's directory. */
  private int run(String line) {
    out.getBuffer().setLength(0);
    err.getBuffer().setLength(0);
    return Main.execute(
        line.replace("~", directory.toString()).split(" "),
        new PrintWriter(out),
        new PrintWriter(err));
  }

  private StandIn needingThePort(ServedBoard board, String script) throws IOException {
    return StandIn.of(
        directory, "tool", "flock -n " + board.device() + " true || exit 8\n" + script);
  }

  @ParameterizedTest
  @ValueSource(strings = {"flash", "commission", "parameters install", "parameters read"})
  void everyHelpHasExamples(String command) {
    assertThat(run(command + " --help")).isZero();
    assertThat(out.toString()).containsPattern("(?s)Examples:.*evse2mqtt " + command);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          commission                                                  | 2 | --link
          commission --link sim                                       | 2 | --link must be
          commission --link ~/none                                    | 1 | does not exist
          flash --board adi-acevse --link ~/none ~/c.hex              | 2 | yeti or ctrl22
          flash --board yeti --link tcp://board.invalid:1 ~/yeti.bin  | 2 | needs the port itself
          flash --board yeti --link ~/none --tool ~/none ~/yeti.bin   | 1 | no executable file
          flash --board yeti --link ~/none --tool ~/tool ~/none       | 2 | no such file
          flash --board ctrl22 --link ~/none --tool ~/tool ~/yeti.bin | 2 | Intel HEX
          flash --board ctrl22 --link ~/none --loader-port 9 ~/c.hex  | 2 | needs a tcp:// link
          parameters read                                             | 2 | --link
          parameters read --link tcp://board.invalid:1                | 2 | needs the port itself
          parameters install --link ~/none --tool ~/tool ~/c.hex      | 2 | c.hex
          """)
  void aMistakeIsOneLine(String line, int status, String message) {
    assertThat(run(line)).isEqualTo(status);
    assertThat(err.toString()).contains(message).hasLineCount(1);
  }

  @Test
  void nothingIsTouchedWhileABridgeHoldsThePort() throws IOException {
    try (var board = ServedBoard.start(Ctrl22Simulators.current())) {
      // The lock that a bridge takes, held until this process's input ends.
      Process bridge =
          new ProcessBuilder("flock", board.device().toString(), "-c", "echo held; cat").start();
      assertThat(bridge.inputReader().readLine()).isEqualTo("held");
      for (String command :
          List.of(
              "flash --board yeti --recover --tool ~/tool ~/yeti.bin",
              "flash --board ctrl22 --recover --tool ~/tool ~/c.hex",
              "commission",
              "parameters install --tool ~/tool ~/p.yaml",
              "parameters read --tool ~/tool")) {
        assertThat(run(command + " --link " + board.device())).as(command).isOne();
        assertThat(err.toString()).contains("another program is using it").hasLineCount(1);
      }
      bridge.getOutputStream().close();
    }
    assertThat(new StandIn(directory.resolve("tool")).runs()).isEmpty();
  }

  @Test
  void flashReleasesThePortForItsTool() throws IOException {
    try (var board = ServedBoard.start(Ctrl22Simulators.current())) {
      needingThePort(board, "echo 'Writing ####' >&2");
      assertThat(run("flash --board ctrl22 --tool ~/tool ~/c.hex --link " + board.device()))
          .as("%s", err)
          .isZero();
      assertThat(out.toString()).containsSubsequence("Writing ####", "now runs firmware 1.5.");
    }
  }

  @Test
  void parametersGoToTheBoardAndComeBackAsYaml() throws IOException {
    try (var board = ServedBoard.start(ControllerSimulators.current())) {
      StandIn tool = needingThePort(board, "echo progress\n" + StandIn.RA_UPDATE);
      String link = " --tool ~/tool --link " + board.device();
      assertThat(
              run(
                  "parameters install ~/p.yaml --gpio-chip C --reset-line R --boot-mode-line M"
                      + link))
          .as("%s", err)
          .isZero();
      assertThat(tool.runs().get(0))
          .startsWith("-a data -d " + board.device() + " -c C -r R -m M flash /");

      assertThat(run("parameters read" + link)).isZero();
      String yaml = out.toString();
      assertThat(yaml).contains("72.5 °C").doesNotContain("progress", "Running");

      byte[] area = Files.readAllBytes(tool.area());
      area[38] ^= 1;
      Files.write(tool.area(), area);
      assertThat(run("parameters read -o ~/read.yaml" + link)).isOne();
      assertThat(err.toString()).contains("CRC is wrong");
      assertThat(directory.resolve("read.yaml")).content(UTF_8).isEqualTo(yaml);
    }
  }
}
