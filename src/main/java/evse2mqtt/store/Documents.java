package evse2mqtt.store;

import com.google.gson.JsonObject;
import evse2mqtt.store.SealedFile.DamagedException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A directory of sealed files for a process other than the bridge. Each is written twice, so that
 * one that is damaged loses nothing.
 */
public final class Documents implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Documents.class);

  private final Disk disk;
  private final Closeable lock;

  Documents(Disk disk, Closeable lock) {
    this.disk = disk;
    this.lock = lock;
  }

  /** Creates the directory if need be, and keeps a second process out of it. */
  public static Documents open(Path directory) throws IOException {
    try {
      // Those above it too, since one of them may be the bridge's data_dir.
      Files.createDirectories(directory, PosixFilePermissions.asFileAttribute(RamFolder.PRIVATE));
    } catch (IOException e) {
      throw new IOException(
          "Cannot create %s: %s. Create it for this user, or set data_dir to another directory."
              .formatted(directory, Folder.cause(e)),
          e);
    }
    try {
      return new Documents(new Folder(directory), DirectoryLock.take(directory, null));
    } catch (IOException e) {
      throw new IOException("Another process is using " + directory + ". Stop it first.", e);
    }
  }

  /**
   * @param restore is not called if there is no such document; it throws if that makes no sense
   */
  public void read(String name, Consumer<JsonObject> restore) throws IOException {
    boolean flawed = false;
    for (SealedFile file : copies(name)) {
      try {
        Optional<JsonObject> data =
            file.read(
                json -> {
                  restore.accept(json);
                  return json;
                });
        if (data.isPresent()) {
          if (flawed) {
            write(name, data.get());
          }
          return;
        }
      } catch (DamagedException e) {
        String aside = file.setAside();
        LOG.warn("{}. It is kept as {}.", e.getMessage(), aside);
        flawed = true;
      }
    }
    if (flawed) {
      LOG.error("No copy of {} is left, so it starts afresh.", copies(name).get(0));
    }
  }

  /** Once this returns, it outlasts a power cut. */
  public void write(String name, JsonObject data) throws IOException {
    try {
      for (SealedFile file : copies(name)) {
        file.write(data);
      }
    } catch (IOException e) {
      throw new IOException(
          "Cannot write " + copies(name).get(0) + ": " + Folder.cause(e) + ".", e);
    }
  }

  private List<SealedFile> copies(String name) {
    return List.of(new SealedFile(disk, name + ".json"), new SealedFile(disk, name + ".copy.json"));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
