package evse2mqtt.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Starts a class of ours as the launcher starts the bridge. */
final class Jvm {
  private static final String CLASS_PATH = "target/evse2mqtt.jar:target/benchmark.jar";

  private static final String FLOORS_ARCHIVE = "target/floor.jsa";

  private static List<String> launcher;
  private static boolean floorIsArchived;

  private Jvm() {}

  /** With the bridge's archive, which holds for a longer class path too. */
  static List<String> command(Class<?> main, String... arguments) throws IOException {
    return command(List.of(), main, arguments);
  }

  private static List<String> command(List<String> flags, Class<?> main, String... arguments)
      throws IOException {
    return Stream.of(
            launcher(), flags, List.of("-cp", CLASS_PATH, main.getName()), List.of(arguments))
        .flatMap(List::stream)
        .toList();
  }

  /** With an archive of its own classes, since the bridge's would make it look heavier. */
  static List<String> floor(Lab lab, String... arguments) throws IOException {
    String archive = "-XX:SharedArchiveFile=" + FLOORS_ARCHIVE;
    if (!floorIsArchived) {
      Path list = lab.newDirectory().resolve("loaded");
      var yeti = new TappedYeti(lab);
      lab.subscribe("trial/from_board");
      var relayed = lab.heard.expect(message -> message.topic().equals("trial/from_board"));
      Child trial =
          lab.start(
              command(
                  List.of("-XX:DumpLoadedClassList=" + list),
                  Floor.class,
                  yeti.board.device().toString(),
                  "" + lab.port,
                  "trial"),
              list.getParent());
      relayed.passedAt();
      trial.stop();
      yeti.board.stop();

      List<String> dump =
          command(List.of("-Xshare:dump", "-XX:SharedClassListFile=" + list, archive), Floor.class);
      if (lab.start(dump, list.getParent()).process().onExit().join().exitValue() != 0) {
        throw new IOException("The floor's classes cannot be archived.");
      }
      floorIsArchived = true;
    }
    return command(List.of(archive), Floor.class, arguments);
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
