package evse2mqtt.interop;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A program that somebody else wrote. If it is missing, the test fails. */
public final class ForeignProgram {
  private static final long PATIENCE_SECONDS = 400;

  private ForeignProgram() {}

  /** Runs it to a successful end, and returns the lines it printed. */
  public static List<String> run(String... command) throws IOException, InterruptedException {
    Path output = Files.createTempFile("interop", ".txt");
    try {
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      boolean ended = process.waitFor(PATIENCE_SECONDS, SECONDS);
      process.destroy();
      List<String> lines = Files.readAllLines(output);
      if (!ended || process.exitValue() != 0) {
        throw new AssertionError(List.of(command) + " failed:\n" + String.join("\n", lines));
      }
      return lines;
    } finally {
      Files.delete(output);
    }
  }
}
