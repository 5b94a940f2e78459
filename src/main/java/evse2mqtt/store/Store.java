package evse2mqtt.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Session;
import evse2mqtt.store.SealedFile.DamagedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The data directory, held by one bridge at a time, and its companion in RAM. */
public final class Store {
  private static final Logger LOG = LoggerFactory.getLogger(Store.class);
  private static final String BRIDGE_ID = "bridge_id";

  /**
   * @param error why writing fails; null while it works
   * @param damaged the files that were set aside at the start
   */
  public record Health(@Nullable String error, List<String> damaged) {}

  /** What an EVSE had, and where it keeps what comes. */
  public record Loaded(Saved saved, Shelf shelf) {}

  private final Folder disk;
  private final @Nullable Folder ram;
  private final DirectoryLock lock;
  private final WriteBehind toDisk;
  private final WriteBehind toRam;
  private final List<EvseFiles> files = new CopyOnWriteArrayList<>();

  private Store(Folder disk, @Nullable Folder ram, DirectoryLock lock) {
    this.disk = disk;
    this.ram = ram;
    this.lock = lock;
    toDisk =
        new WriteBehind(
            "store",
            disk.path(),
            Duration.ofMillis(100),
            "Charging goes on, but a reboot would forget what changes from now on.");
    toRam =
        new WriteBehind(
            "store-ram",
            requireNonNullElse(ram, disk).path(),
            Duration.ofMillis(10),
            "Charging goes on, but would not be taken over after a crash.");
  }

  /** A directory that exists but cannot be written will do; {@link #health} then says so. */
  public static Store open(Path directory) throws IOException {
    return open(directory, RamFolder.usualPlaces());
  }

  static Store open(Path directory, List<Path> ramPlaces) throws IOException {
    try {
      if (!Files.isDirectory(directory)) {
        Files.setPosixFilePermissions(Files.createDirectories(directory), RamFolder.PRIVATE);
      }
    } catch (IOException e) {
      throw new IOException(
          "Cannot write to "
              + directory
              + ". Create it for this user, or set data_dir to another directory.",
          e);
    }
    Folder ram = RamFolder.of(directory, ramPlaces);
    var store = new Store(new Folder(directory), ram, DirectoryLock.take(directory, ram));
    if (ram == null) {
      LOG.warn(
          "No RAM file system can be written, so no charge would be taken over after a crash. Set"
              + " RUNTIME_DIRECTORY to one.");
    }
    store.toDisk.start();
    store.toRam.start();
    return store;
  }

  /** Oldest first. It takes no lock and changes nothing, so a bridge may be running. */
  public static List<Session> finishedSessions(Path directory, String evse) throws IOException {
    try {
      return new EvseFiles(evse, new Folder(directory), null).finishedSessions();
    } catch (DamagedException e) {
      throw new IOException(
          e.getMessage() + ". Restore it from a backup, or start the bridge to have it set aside.",
          e);
    }
  }

  /** Made up on first use and kept. */
  public String bridgeId() throws IOException {
    byte[] content = disk.read(BRIDGE_ID, 256);
    String kept = content == null ? "" : new String(content, UTF_8).strip();
    if (kept.matches("[a-z0-9_-]+")) {
      return kept;
    }
    String id = HexFormat.of().toHexDigits(new Random().nextInt());
    toDisk.submit("/" + BRIDGE_ID, () -> disk.replace(BRIDGE_ID, id + "\n"));
    return id;
  }

  public Loaded load(String evse) throws IOException {
    var ofEvse = new EvseFiles(evse, disk, ram);
    Saved saved = ofEvse.load(new Moment(System.nanoTime(), Instant.now()));
    files.add(ofEvse);
    return new Loaded(saved, new Place(evse, ofEvse));
  }

  private final class Place implements Shelf {
    private final String evse;
    private final EvseFiles itsFiles;
    private Receipt lastToDisk = Receipt.DONE;

    Place(String evse, EvseFiles itsFiles) {
      this.evse = evse;
      this.itsFiles = itsFiles;
    }

    @Override
    public Receipt keep(Saved recent, @Nullable Saved lasting) {
      var version = new EvseFiles.Version(recent, itsFiles.nextSerial(), System.nanoTime());
      Receipt inRam = toRam.submit(evse, () -> itsFiles.writeToRam(version));
      if (lasting != null) {
        lastToDisk = toDisk.submit(evse, () -> itsFiles.writeToDisk(lasting, version.serial()));
      }
      Receipt onDisk = lastToDisk;
      return () -> inRam.isDone() && onDisk.isDone();
    }
  }

  public Health health() {
    String error = toDisk.trouble();
    return new Health(
        error != null ? error : toRam.trouble(),
        files.stream().flatMap(ofEvse -> ofEvse.damaged().stream()).toList());
  }

  /**
   * Writes what is waiting, for at most that long, and lets go of the directory.
   *
   * @param complete every EVSE has handed in its last state for the disk
   */
  public void close(Duration patience, boolean complete) throws InterruptedException, IOException {
    long since = System.nanoTime();
    boolean written = toDisk.flush(patience);
    toRam.flush(patience.minusNanos(System.nanoTime() - since));
    toDisk.close();
    toRam.close();
    if (written && complete && ram != null) {
      for (EvseFiles ofEvse : files) {
        ofEvse.dropRecent();
      }
      // It stays if it holds anything else.
      ram.path().toFile().delete();
    }
    lock.close();
  }
}
