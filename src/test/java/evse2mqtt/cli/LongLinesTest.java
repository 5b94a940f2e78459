package evse2mqtt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code decode} and {@code replay} make of a line that is far too long. */
class LongLinesTest {
  @TempDir private Path directory;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String command, String text) throws IOException {
    Path file = Files.writeString(directory.resolve("input"), text);
    return Main.execute(
        (command + " " + file).split(" "), new PrintWriter(out), new PrintWriter(err));
  }

  @Test
  void decodeTakesUpTo16384CharactersAndThenGoesOnWithTheNextLine() throws IOException {
    String lines = "%16384s\n%16385s\n%s\n".formatted("ver=1", "ver=2", "ver=3").replace(' ', '%');
    assertThat(run("decode --protocol ctrl22", lines)).isZero();
    assertThat(out.toString().lines())
        .satisfiesExactly(
            first -> assertThat(first).startsWith("{\"message\":\"remark\""),
            second -> assertThat(second).contains("invalid", "a line of over 16384 characters"),
            third -> assertThat(third).contains("{\"ver\":3}"));
  }

  @Test
  void aCandumpLineWithThousandsOfBytesIsInvalid() throws IOException {
    assertThat(run("decode --protocol advantics-v3", "can0 123 [8]" + " 00".repeat(5000))).isZero();
    assertThat(out.toString()).startsWith("{\"invalid\":");
  }

  @Test
  void replayTakesUpTo262144CharactersAndThenGoesOnWithTheNextLine() throws IOException {
    String capture = Files.readString(Path.of("src/test/resources/captures/rcd-trip.capture"));
    String padded = "\n%262144s\n%262145s\n".formatted("", "");
    assertThat(run("replay", capture.replaceFirst("\n", padded))).isZero();
    assertThat(err.toString())
        .contains("input:3: this line is over 262144 characters, and is skipped.")
        .doesNotContain("input:2:");
    assertThat(out.toString()).contains("session_started");
  }
}
