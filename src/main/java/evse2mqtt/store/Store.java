package evse2mqtt.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The data directory, held by one bridge at a time. One thread does all the writing. */
public final class Store {
  private static final Logger LOG = LoggerFactory.getLogger(Store.class);
  private static final long RETRY_MILLIS = 5000;
  private static final long BETWEEN_WRITES_MILLIS = 200;

  private final Path directory;
  private final FileChannel lock;
  private final Map<String, EvseFiles> files = new ConcurrentHashMap<>();
  private final Map<String, Saved> waiting = new ConcurrentHashMap<>();
  private final Semaphore work = new Semaphore(0);
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread writer = new Thread(this::keepWriting, "store");
  private volatile @Nullable String trouble;

  private Store(Path directory, FileChannel lock) {
    this.directory = directory;
    this.lock = lock;
  }

  public static Store open(Path directory) throws IOException {
    FileChannel lock;
    try {
      if (!Files.isDirectory(directory)) {
        // Sessions hold tokens, and a token opens the charger.
        Files.setPosixFilePermissions(
            Files.createDirectories(directory), PosixFilePermissions.fromString("rwx------"));
      }
      lock =
          FileChannel.open(
              directory.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new IOException(
          "Cannot write to "
              + directory
              + ". Create it for this user, or set data_dir to another directory.",
          e);
    }
    if (!tryLock(lock)) {
      lock.close();
      throw new IOException(
          "Another bridge is using " + directory + ". Stop it, or give each its own data_dir.");
    }
    var store = new Store(directory, lock);
    store.writer.setDaemon(true);
    store.writer.start();
    return store;
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  /** Made up on first use and kept. */
  public String bridgeId() throws IOException {
    Path file = directory.resolve("bridge_id");
    String id = Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8).strip() : "";
    if (!id.matches("[a-z0-9_-]+")) {
      id = HexFormat.of().toHexDigits(new Random().nextInt());
      SealedFile.replace(file, id + "\n");
    }
    return id;
  }

  public Saved load(String evse) throws IOException {
    return filesOf(evse).load();
  }

  /** Returns at once. Of several that are waiting for one EVSE, only the newest is written. */
  public void save(String evse, Saved saved) {
    waiting.put(evse, saved);
    work.release();
  }

  /** Why the last write failed; null if it worked. */
  public @Nullable String trouble() {
    return trouble;
  }

  private EvseFiles filesOf(String evse) {
    return files.computeIfAbsent(evse, name -> new EvseFiles(directory, name));
  }

  private void keepWriting() {
    try {
      boolean last = false;
      while (!last) {
        if (waiting.isEmpty()) {
          work.acquire();
        }
        work.drainPermits();
        last = closing.getCount() == 0;
        writeWaiting();
        if (closing.await(
            trouble == null ? BETWEEN_WRITES_MILLIS : RETRY_MILLIS, TimeUnit.MILLISECONDS)) {
          work.release();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void writeWaiting() {
    String failure = null;
    for (var entry : Map.copyOf(waiting).entrySet()) {
      try {
        filesOf(entry.getKey()).write(entry.getValue());
        waiting.remove(entry.getKey(), entry.getValue());
      } catch (IOException e) {
        failure = "Cannot write to " + directory + ": " + e.getMessage();
      }
    }
    if (failure != null && trouble == null) {
      LOG.error(
          "{}. Charging goes on, but a restart would forget what changes from now on.", failure);
    }
    trouble = failure;
  }

  /** Writes what is waiting, for at most that long, and lets go of the directory. */
  public void close(Duration patience) throws InterruptedException, IOException {
    closing.countDown();
    work.release();
    writer.join(Math.max(1, patience.toMillis()));
    lock.close();
  }
}
