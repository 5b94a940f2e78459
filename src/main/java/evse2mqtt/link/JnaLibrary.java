package evse2mqtt.link;

import com.sun.jna.Native;
import java.io.IOException;
import java.nio.file.Path;

/** The native part of JNA, which would otherwise need room in the user's home directory. */
public final class JnaLibrary {
  private static final String TEMP_PROPERTY = "jna.tmpdir";

  private JnaLibrary() {}

  /**
   * @param scratch where to unpack it, as {@link NativeScratch#preferring} takes it
   */
  public static synchronized void load(Path scratch) throws IOException {
    if (System.getProperty(TEMP_PROPERTY) != null) {
      initialize(System.getProperty(TEMP_PROPERTY));
      return;
    }
    try (ScratchDirectory place = NativeScratch.preferring(scratch)) {
      System.setProperty(TEMP_PROPERTY, place.path().toString());
      initialize(place.path().toString());
    } finally {
      System.clearProperty(TEMP_PROPERTY);
    }
  }

  private static void initialize(String from) throws IOException {
    try {
      Native.setLastError(0);
    } catch (LinkageError e) {
      throw new IOException(
          "JNA cannot load its native part from "
              + from
              + ". Name a writable directory that permits execution with -D"
              + TEMP_PROPERTY
              + ".",
          e);
    }
  }
}
