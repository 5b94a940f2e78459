package evse2mqtt.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Starts a class of ours as the launcher starts the bridge. */
final class Jvm {
  private static final String CLASS_PATH = "target/evse2mqtt.jar:target/benchmark.jar";

  private static List<String> launcher;

  private Jvm() {}

  static List<String> command(Class<?> main, String... arguments) throws IOException {
    return Stream.of(launcher(), List.of("-cp", CLASS_PATH, main.getName()), List.of(arguments))
        .flatMap(List::stream)
        .toList();
  }

  /** Read off a running one, so that the two cannot drift apart. */
  private static List<String> launcher() throws IOException {
    if (launcher == null) {
      Process waiting = new ProcessBuilder("./evse2mqtt", "decode", "--protocol", "ctrl22").start();
      Path line = Path.of("/proc/" + waiting.pid(), "cmdline");
      Lab.until(() -> Files.readString(line).contains("\0-jar\0"));
      launcher =
          Stream.of(Files.readString(line).split("\0"))
              .takeWhile(word -> !word.equals("-jar"))
              .toList();
      waiting.destroy();
    }
    return launcher;
  }
}
