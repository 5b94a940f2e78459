package evse2mqtt.e2e;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Small disks in memory that one process sees alone, so that a test needs no root to break them.
 */
final class Mounts {
  private final List<String> script = new ArrayList<>();

  /**
   * @param options as mount takes them, such as {@code noexec} or {@code size=1m}
   */
  Mounts disk(Path directory, String options) throws IOException {
    return then(
        "mount -t tmpfs -o " + options + " tmpfs '" + Files.createDirectories(directory) + "'");
  }

  Mounts then(String shellCommand) {
    script.add(shellCommand);
    return this;
  }

  /** Skips the test where users may not have mounts of their own, as in most containers. */
  Program run(List<String> command) throws IOException, InterruptedException {
    assumeTrue(Program.isOnPath("unshare"), "needs unshare");
    try (var trial = start(List.of("mount -t tmpfs tmpfs target"), List.of("true"))) {
      assumeTrue(trial.exitStatus() == 0, "needs user namespaces");
    }
    return start(script, command);
  }

  private static Program start(List<String> script, List<String> command) throws IOException {
    String shell = String.join(" && ", script) + " && exec \"$@\"";
    return new Program(
        Stream.concat(Stream.of("unshare", "-Urm", "sh", "-c", shell, "sh"), command.stream())
            .toList());
  }

  /** A path as that program sees it. */
  static Path seenBy(Program program, Path path) {
    return Path.of("/proc/" + program.pid() + "/root" + path.toAbsolutePath());
  }
}
