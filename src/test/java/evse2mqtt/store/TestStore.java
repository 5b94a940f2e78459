package evse2mqtt.store;

import evse2mqtt.charging.Moment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;

/** The real files and formats of one EVSE, in memory, with no threads, and on a test's clock. */
public final class TestStore implements Shelf {
  private final String evse;
  private final Supplier<Moment> clock;
  private final MemoryDisk disk = new MemoryDisk();
  private MemoryDisk ram = new MemoryDisk();
  private EvseFiles files;
  private EvseFiles.Version forRam;
  private EvseFiles.Version forDisk;

  /** Counts as written. It is rendered only when somebody could read it, which saves time. */
  private EvseFiles.Version inRam;

  private long done;
  private boolean stalled;
  private int diskWrites;

  public TestStore(String evse, Supplier<Moment> clock) {
    this.evse = evse;
    this.clock = clock;
  }

  /** A bridge starts. Whatever the last one still had waiting is lost. */
  public Saved load() {
    try {
      if (inRam != null) {
        files.writeToRam(inRam);
      }
      inRam = null;
      forRam = null;
      forDisk = null;
      files = new EvseFiles(evse, disk, ram);
      return files.load(clock.get());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Receipt keep(Saved recent, Saved lasting) {
    long serial = files.nextSerial();
    forRam = new EvseFiles.Version(recent, serial, clock.get().monotonicNanos());
    forDisk = lasting == null ? forDisk : new EvseFiles.Version(lasting, serial, 0);
    if (!stalled) {
      writeWaiting();
    }
    return () -> done >= serial;
  }

  /** From now on writes wait for {@link #writeWaiting}, or no longer do. */
  public void stall(boolean on) {
    stalled = on;
    if (!on) {
      writeWaiting();
    }
  }

  public void writeWaiting() {
    if (forRam == null) {
      return;
    }
    inRam = forRam;
    done = forRam.serial();
    try {
      if (forDisk != null) {
        files.writeToDisk(forDisk.saved(), forDisk.serial());
        forDisk = null;
        diskWrites++;
      }
    } catch (IOException ignored) {
      // It waits for the next attempt.
    }
  }

  /** The process dies so many steps of the disk, each a byte or a call, into a waiting write. */
  public void kill(long steps) {
    disk.stepsLeft = steps;
    try {
      if (steps > 0) {
        writeWaiting();
      }
    } catch (MemoryDisk.PowerCut expected) {
      // As asked for.
    }
    disk.stepsLeft = Long.MAX_VALUE;
    forRam = null;
    forDisk = null;
  }

  /** As {@link #kill}, and RAM and all that was not synced are lost too. */
  public void cutPower(long steps, boolean namesSurvive) {
    kill(steps);
    disk.losePower(namesSurvive);
    ram = new MemoryDisk();
    inRam = null;
  }

  public void fillDisk(boolean full) {
    disk.failure = full ? "No space left on device" : null;
  }

  public int diskWrites() {
    return diskWrites;
  }

  /** Null if there is no such file on the disk. */
  public byte[] read(String name) {
    return disk.read(name, Integer.MAX_VALUE);
  }

  public void overwrite(String name, byte[] content) {
    disk.put(name, content);
  }

  public List<String> damaged() {
    return files.damaged();
  }
}
