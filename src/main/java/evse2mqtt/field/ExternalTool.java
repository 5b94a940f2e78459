package evse2mqtt.field;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A vendor's program that talks to a bootloader. */
public record ExternalTool(String name, Path executable) {
  /**
   * @param given where the user says it is; null to search the PATH
   */
  public static ExternalTool find(String name, @Nullable Path given) throws IOException {
    if (given != null) {
      if (!isProgram(given)) {
        throw new IOException(
            given + " is no executable file. Give --tool the path of " + name + ".");
      }
      return new ExternalTool(name, given.toAbsolutePath());
    }
    return Stream.of(requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
        .filter(directory -> !directory.isEmpty())
        .map(directory -> Path.of(directory, name).toAbsolutePath())
        .filter(ExternalTool::isProgram)
        .findFirst()
        .map(found -> new ExternalTool(name, found))
        .orElseThrow(
            () ->
                new IOException(
                    name + " is not on the PATH. Install it, or give its path with --tool."));
  }

  private static boolean isProgram(Path file) {
    return Files.isRegularFile(file) && Files.isExecutable(file);
  }

  /**
   * Runs it to its end, whoever asks us to stop: half a write is worse than a whole one.
   *
   * @param remedy what to do if it fails
   */
  void run(List<String> arguments, Operator operator, String remedy) throws IOException {
    List<String> command =
        Stream.concat(Stream.of(executable.toString()), arguments.stream()).toList();
    operator.say("Running " + String.join(" ", command));
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new IOException(executable + " cannot be started. " + remedy, e);
    }
    process.getOutputStream().close();
    // Not by lines: progress is drawn within one.
    try (Reader output = process.inputReader(UTF_8)) {
      var buffer = new char[512];
      for (int count = output.read(buffer); count >= 0; count = output.read(buffer)) {
        operator.show(new String(buffer, 0, count));
      }
    }
    int status = process.onExit().join().exitValue();
    if (status != 0) {
      throw new IOException(name + " failed with status " + status + ". " + remedy);
    }
  }
}
