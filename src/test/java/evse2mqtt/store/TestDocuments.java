package evse2mqtt.store;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The real files and formats, on a disk in memory that can fill up or lose its power. */
public final class TestDocuments {
  private final MemoryDisk disk = new MemoryDisk();

  public Documents open() {
    return new Documents(disk, () -> {});
  }

  /**
   * Runs the work until the power fails, so many bytes and calls of the disk from now.
   *
   * @return false if the work was done first
   */
  public boolean cutPowerAfter(long steps, Runnable work) {
    disk.stepsLeft = steps;
    try {
      work.run();
      disk.stepsLeft = Long.MAX_VALUE;
      return false;
    } catch (MemoryDisk.PowerCut expected) {
      disk.losePower(steps % 2 == 0);
      return true;
    }
  }

  public void fill(boolean full) {
    disk.failure = full ? "No space left on device" : null;
  }

  /** Null if there is no such file. */
  public String read(String name) {
    byte[] content = disk.read(name, Integer.MAX_VALUE);
    return content == null ? null : new String(content, UTF_8);
  }

  public void overwrite(String name, String content) {
    disk.put(name, content.getBytes(UTF_8));
  }
}
