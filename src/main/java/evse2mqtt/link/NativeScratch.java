package evse2mqtt.link;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds a place to unpack native code for as long as it takes to load. A full or read-only disk
 * must not keep a bridge from its boards, and no copy is kept that a power cut could truncate.
 */
public final class NativeScratch {
  private static final Logger LOG = LoggerFactory.getLogger(NativeScratch.class);
  private static final String PREFIX = "evse2mqtt";

  /** Twice the largest library. */
  private static final int ROOM_BYTES = 320 * 1024;

  private NativeScratch() {}

  /**
   * @param own a directory that no other process unpacks into; it is made if need be
   */
  public static ScratchDirectory preferring(Path own) throws IOException {
    prepare(own);
    return inFirstOf(Stream.concat(Stream.of(own), sharedPlaces()).toList());
  }

  public static ScratchDirectory anywhere() throws IOException {
    return inFirstOf(sharedPlaces().toList());
  }

  /** A process that was killed while it loaded has left its directory behind. */
  private static void prepare(Path own) {
    try (Stream<Path> entries =
        Files.list(Files.isDirectory(own) ? own : Files.createDirectories(own))) {
      entries
          .filter(entry -> entry.getFileName().toString().matches(PREFIX + "\\d+"))
          .forEach(entry -> new ScratchDirectory(entry).close());
    } catch (IOException | UncheckedIOException e) {
      LOG.debug("{} is unusable: {}", own, e.toString());
    }
  }

  private static Stream<Path> sharedPlaces() {
    return Stream.of(
            System.getProperty("java.io.tmpdir"), "/dev/shm", System.getProperty("user.home"))
        .map(Path::of)
        .filter(Path::isAbsolute);
  }

  static ScratchDirectory inFirstOf(List<Path> places) throws IOException {
    var causes = new ArrayList<String>();
    for (Path place : places) {
      try {
        var scratch = new ScratchDirectory(Files.createTempDirectory(place, PREFIX));
        Optional<String> flaw = flawOf(scratch.path());
        if (flaw.isEmpty()) {
          return scratch;
        }
        scratch.close();
        causes.add(place + " " + flaw.get());
      } catch (IOException e) {
        causes.add(place + " cannot be written");
      }
    }
    throw new IOException(
        "Native code cannot be unpacked: "
            + String.join(", ", causes)
            + ". Name a writable directory that permits execution with -Djava.io.tmpdir.");
  }

  /** Tried out, because a library that has failed to load cannot be loaded again. */
  private static Optional<String> flawOf(Path directory) {
    try {
      Path trial = Files.write(directory.resolve("trial"), new byte[ROOM_BYTES]);
      Files.setPosixFilePermissions(trial, PosixFilePermissions.fromString("rwx------"));
      boolean executable = Files.isExecutable(trial);
      Files.delete(trial);
      return executable ? Optional.empty() : Optional.of("is mounted noexec");
    } catch (IOException e) {
      return Optional.of("is full");
    }
  }
}
