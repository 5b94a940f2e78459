package evse2mqtt.store;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds a data directory its private place in a RAM file system. What is there can be written every
 * second without wear, outlasts the process, and is gone after a reboot.
 */
final class RamFolder {
  /** Sessions hold tokens, and a token opens the charger. */
  static final Set<PosixFilePermission> PRIVATE = PosixFilePermissions.fromString("rwx------");

  private static final Logger LOG = LoggerFactory.getLogger(RamFolder.class);

  private RamFolder() {}

  /** The first of these that will do. systemd sets the variable. */
  static List<Path> usualPlaces() {
    return Stream.of(
            System.getenv("RUNTIME_DIRECTORY"), "/dev/shm", System.getProperty("java.io.tmpdir"))
        .filter(Objects::nonNull)
        .map(place -> Path.of(place.split(":", -1)[0]))
        .toList();
  }

  static @Nullable Folder of(Path dataDir, List<Path> places) {
    for (Path place : places) {
      try {
        if (Files.getFileStore(place).type().matches("tmpfs|ramfs")) {
          return claim(place, dataDir);
        }
      } catch (IOException e) {
        LOG.debug("{} cannot hold the recent state.", place, e);
      }
    }
    return null;
  }

  private static Folder claim(Path place, Path dataDir) throws IOException {
    Object user = Files.getAttribute(Path.of("/proc/self"), "unix:uid");
    // By the inode too: containers may give different directories one name.
    String identity =
        dataDir.toRealPath()
            + " "
            + Files.readAttributes(dataDir, BasicFileAttributes.class).fileKey();
    Path path = place.resolve("evse2mqtt-" + user + "-" + SealedFile.checksum(identity));
    try {
      Files.createDirectory(path, PosixFilePermissions.asFileAttribute(PRIVATE));
    } catch (FileAlreadyExistsException e) {
      // Anybody can make a name here, and whoever writes the state can authorise a charge.
      if (!user.equals(Files.getAttribute(path, "unix:uid", LinkOption.NOFOLLOW_LINKS))
          || !PRIVATE.equals(Files.getPosixFilePermissions(path, LinkOption.NOFOLLOW_LINKS))) {
        throw e;
      }
    }
    return new Folder(path);
  }
}
