package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Presses Tab in real shells, on a pseudo-terminal. */
class CompletionInterop {
  @TempDir private static Path home;

  @BeforeAll
  static void printTheScript() throws Exception {
    try (var completion = Program.jar("completion")) {
      assertThat(completion.exitStatus()).isZero();
      Files.write(home.resolve("script"), completion.lines());
    }
    Files.createFile(home.resolve("garage.yaml"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bash --norc", "zsh --no-rcs"})
  void tabCompletesSubcommandsOptionsFilesAndCommands(String name) throws Exception {
    try (var shell =
        new Program(
            List.of(
                "env",
                "-C",
                "" + home,
                "HOME=" + home,
                "TERM=vt100",
                "script",
                "-qc",
                name,
                "/dev/null"))) {
      shell.type(
          "evse2mqtt() { echo \"ran [$*]\"; }; source <(cat script); evse2mqtt ready",
          "ran [ready]");

      shell.type("evse2mqtt wa\t", "ran [watch]");
      shell.type("evse2mqtt parameters du\t", "ran [parameters dump]");
      shell.type("evse2mqtt run --con\tgar\t", "ran [run --config garage.yaml]");
      shell.type("evse2mqtt send garage set_cu\t10", "ran [send garage set_current 10]");
      shell.type("evse2mqtt send --ttl 5 a set_po\t", "ran [send --ttl 5 a set_power]");
      shell.type("evse2mqtt send garage stop emer\t", "ran [send garage stop emer]");

      shell.type("exit");
      assertThat(shell.exitStatus()).isZero();
    }
  }

  @Test
  void otherSubcommandsLoadNothingForIt() throws Exception {
    try (var help = new Program(Program.jarCommand(List.of("-verbose:class"), "send", "--help"))) {
      assertThat(help.exitStatus()).isZero();
      assertThat(help.lines())
          .anyMatch(line -> line.contains("evse2mqtt.cli.SendCommand "))
          .noneMatch(line -> line.matches(".* (picocli.AutoComplete|evse2mqtt.mqtt.Commands) .*"));
    }
  }
}
