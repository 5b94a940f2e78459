package evse2mqtt.link.reset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real programs as reset commands. */
@DisabledOnOs(OS.WINDOWS)
class ProgramResetTest {
  @TempDir private Path directory;

  private List<String> shell(String script) {
    return List.of("sh", "-c", "cd \"$0\"; " + script, directory.toString());
  }

  private ResetLine running(String script) {
    return new ResetWiring.Program(shell(script)).open();
  }

  @Test
  void eachPulseRunsTheProgramToItsEnd() throws IOException {
    try (ResetLine line = running("cat; seq 100000; echo reset >> log")) {
      assertThat(directory).isEmptyDirectory();
      line.pulse();
      line.pulse();
    }
    assertThat(directory.resolve("log")).hasContent("reset\nreset\n");
  }

  @Test
  void anInterruptDoesNotStopItHalfway() throws IOException {
    Thread.currentThread().interrupt();
    try {
      running("touch released").pulse();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(directory.resolve("released")).exists();
  }

  @Test
  void aFailureQuotesTheLastLineButNoArgument() {
    assertThatIOException()
        .isThrownBy(running("seq 100000; echo line busy >&2; echo; exit 3 # hunter2")::pulse)
        .withMessageContaining("sh ended with status 3 after printing \"line busy\"")
        .withMessageNotContaining("hunter2");
  }

  @Test
  void aMissingProgramIsNamed() {
    String missing = directory.resolve("ra-update").toString();
    assertThatIOException()
        .isThrownBy(new ResetWiring.Program(List.of(missing, "reset")).open()::pulse)
        .withMessageContaining(missing + " is missing");
  }

  @Test
  void aProgramThatHangsIsKilledWithItsChildren() throws IOException {
    var line =
        new ProgramReset(
            shell("tail -f /dev/null & printf '%s\\n' $$ $! > pids; wait"), Duration.ofSeconds(2));

    assertThatIOException().isThrownBy(line::pulse).withMessageContaining("killed after 2 s");

    for (String pid : Files.readAllLines(directory.resolve("pids"))) {
      // An orphan that nobody has reaped still has a handle, but no command.
      await()
          .until(
              () ->
                  ProcessHandle.of(Long.parseLong(pid))
                      .flatMap(process -> process.info().command())
                      .isEmpty());
    }
  }

  @Test
  void aWiringReadsWell() {
    assertThat(new ResetWiring.Program(List.of("ra-update", "reset")))
        .hasToString("command ra-update");
    assertThat(new ResetWiring.Gpio("gpiochip0", "27")).hasToString("line 27 of gpiochip0");
  }

  @Test
  void anErrorThatQuotesAnArgumentDoesNotPassItOn() {
    var line = new ProgramReset(List.of("ls", "/password=hunter2"), ProgramReset.TIMEOUT);

    assertThatThrownBy(line::pulse)
        .hasMessageContaining("after printing")
        .hasMessageNotContaining("hunter2");
  }
}
