package evse2mqtt.link;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** A temporary directory that no other user can enter, so that nobody can swap a file in it. */
public record ScratchDirectory(Path path) implements Closeable {
  public static ScratchDirectory create() throws IOException {
    try {
      return new ScratchDirectory(Files.createTempDirectory("evse2mqtt"));
    } catch (IOException e) {
      throw new IOException(
          "Cannot make a directory in "
              + System.getProperty("java.io.tmpdir")
              + ". Name a writable one with -Djava.io.tmpdir.",
          e);
    }
  }

  /** What cannot be deleted is left: that is no reason to fail. */
  @Override
  public void close() {
    try (Stream<Path> files = Files.walk(path)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException | UncheckedIOException e) {
      LoggerFactory.getLogger(ScratchDirectory.class)
          .debug("{} is not deleted: {}", path, e.toString());
    }
  }
}
