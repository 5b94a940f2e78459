package evse2mqtt.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a second bridge out of a data directory. It ends with the process, however that ends. */
final class DirectoryLock implements Closeable {
  private static final String FILE = "lock";

  private final Path directory;
  private final List<FileChannel> held = new ArrayList<>();

  private DirectoryLock(Path directory) {
    this.directory = directory;
  }

  static DirectoryLock take(Path directory, @Nullable Folder ram) throws IOException {
    var lock = new DirectoryLock(directory);
    try {
      if (!lock.hold(directory, false)) {
        // Read-only. A shared lock excludes a bridge that can write, and the one in RAM any other.
        lock.hold(directory, true);
        if (ram != null) {
          lock.hold(ram.path(), false);
        }
      }
      return lock;
    } catch (IOException e) {
      lock.close();
      throw e;
    }
  }

  /** False if the file cannot be opened. */
  private boolean hold(Path folder, boolean shared) throws IOException {
    FileChannel channel;
    try {
      channel =
          shared
              ? FileChannel.open(folder.resolve(FILE))
              : FileChannel.open(
                  folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      return false;
    }
    held.add(channel);
    if (!tryLock(channel, shared)) {
      throw new IOException(
          "Another bridge is using " + directory + ". Stop it, or give each its own data_dir.");
    }
    return true;
  }

  private static boolean tryLock(FileChannel channel, boolean shared) throws IOException {
    try {
      return channel.tryLock(0, Long.MAX_VALUE, shared) != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    for (FileChannel channel : held) {
      channel.close();
    }
  }
}
