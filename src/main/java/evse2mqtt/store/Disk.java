package evse2mqtt.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A folder of files, by the steps between which the power can fail. */
interface Disk {
  /** At most so many of its bytes; null if there is no such file. */
  byte @Nullable [] read(String name, int most) throws IOException;

  void write(String name, byte[] content) throws IOException;

  void copy(String from, String to) throws IOException;

  /** Until then, a power cut may leave any part of what was written. */
  void sync(String name) throws IOException;

  void rename(String from, String to) throws IOException;

  /** Until then, a power cut may undo a renaming. */
  void syncNames() throws IOException;

  void delete(String name) throws IOException;

  /** For messages. */
  String pathOf(String name);

  /** A power cut leaves the old content or the new. */
  default void replace(String name, String text) throws IOException {
    String draft = name + ".new";
    write(draft, text.getBytes(UTF_8));
    sync(draft);
    rename(draft, name);
    syncNames();
  }
}
