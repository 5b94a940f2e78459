package evse2mqtt.fuzz;

import com.google.gson.JsonObject;
import evse2mqtt.board.Protocol;
import evse2mqtt.cli.Boards;
import evse2mqtt.mqtt.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The project's own sample files, and a place to put an input for a parser that wants a file. */
public final class Samples {
  static final List<Protocol> PROTOCOLS =
      Boards.ALL.stream().flatMap(type -> type.protocols().stream()).toList();

  /** The fuzzer runs in a directory of its own. */
  private static final Path PROJECT = Path.of(System.getProperty("basedir", ""));

  private Samples() {}

  public static Protocol protocol(String name) {
    return PROTOCOLS.stream().filter(known -> known.name().equals(name)).findAny().orElseThrow();
  }

  static List<JsonObject> vectors(String name) throws IOException {
    return Files.readAllLines(PROJECT.resolve("src/test/resources/vectors/" + name + ".jsonl"))
        .stream()
        .map(Json::object)
        .toList();
  }

  static byte[] file(String path) throws IOException {
    return Files.readAllBytes(PROJECT.resolve(path));
  }

  /** None if there is no such directory. */
  public static List<byte[]> filesIn(String directory) throws IOException {
    var contents = new ArrayList<byte[]>();
    if (Files.isDirectory(PROJECT.resolve(directory))) {
      try (Stream<Path> files = Files.walk(PROJECT.resolve(directory))) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          contents.add(Files.readAllBytes(file));
        }
      }
    }
    return contents;
  }

  /** As a new file: some file systems wait for the disk when one is overwritten. */
  public static Path write(Path file, byte[] content) throws IOException {
    Files.deleteIfExists(file);
    return Files.write(file, content);
  }

  /** A new directory under {@code target}. */
  public static Path scratch() {
    try {
      return Files.createTempDirectory(
          Files.createDirectories(PROJECT.resolve("target/fuzz")), "scratch");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
