package evse2mqtt.store;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A disk that keeps no more through a power cut than a real one promises to. */
final class MemoryDisk implements Disk {
  /** Thrown by the step during which the power fails. */
  static final class PowerCut extends Error {}

  private static final class Content {
    private byte[] bytes = {};
    private boolean synced;
  }

  /** While it is set, every change fails with this cause. */
  String failure;

  /** Each byte written is a step, and so is every other change. */
  long stepsLeft = Long.MAX_VALUE;

  private Map<String, Content> names = new HashMap<>();
  private Map<String, Content> syncedNames = new HashMap<>();

  @Override
  public byte[] read(String name, int most) {
    Content content = names.get(name);
    return content == null
        ? null
        : Arrays.copyOf(content.bytes, Math.min(most, content.bytes.length));
  }

  @Override
  public void write(String name, byte[] bytes) throws IOException {
    spend(1);
    Content content = names.computeIfAbsent(name, any -> new Content());
    content.synced = false;
    content.bytes = Arrays.copyOf(bytes, (int) Math.min(bytes.length, stepsLeft));
    spend(bytes.length);
  }

  @Override
  public void copy(String from, String to) throws IOException {
    write(to, names.get(from).bytes);
  }

  @Override
  public void sync(String name) throws IOException {
    spend(1);
    names.get(name).synced = true;
  }

  @Override
  public void rename(String from, String to) throws IOException {
    spend(1);
    names.put(to, names.remove(from));
  }

  @Override
  public void syncNames() throws IOException {
    spend(1);
    syncedNames = new HashMap<>(names);
  }

  @Override
  public void delete(String name) throws IOException {
    spend(1);
    names.remove(name);
  }

  @Override
  public String pathOf(String name) {
    return name;
  }

  private void spend(long steps) throws IOException {
    if (failure != null) {
      throw new IOException(failure);
    }
    stepsLeft -= steps;
    if (stepsLeft < 0) {
      throw new PowerCut();
    }
  }

  /**
   * What was not synced is cut short.
   *
   * @param namesSurvive the file system had committed its renamings unasked
   */
  void losePower(boolean namesSurvive) {
    names = new HashMap<>(namesSurvive ? names : syncedNames);
    syncedNames = new HashMap<>(names);
    for (Content content : names.values()) {
      content.bytes = Arrays.copyOf(content.bytes, content.bytes.length / (content.synced ? 1 : 2));
      content.synced = true;
    }
    stepsLeft = Long.MAX_VALUE;
  }

  void put(String name, byte[] bytes) {
    var content = new Content();
    content.bytes = bytes;
    content.synced = true;
    names.put(name, content);
    syncedNames.put(name, content);
  }
}
