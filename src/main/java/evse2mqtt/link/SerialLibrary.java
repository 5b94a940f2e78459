package evse2mqtt.link;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.file.Path;

/** The native part of the serial library, which is loaded only when a serial port is in use. */
public final class SerialLibrary {
  private static final String TEMP_PROPERTY = "java.io.tmpdir";
  private static final String PATH_PROPERTY = "jSerialComm.library.path";

  private interface Place {
    ScratchDirectory make() throws IOException;
  }

  private SerialLibrary() {}

  /**
   * @param scratch where to unpack it, as {@link NativeScratch#preferring} takes it
   */
  public static void load(Path scratch) throws IOException {
    loadFrom(() -> NativeScratch.preferring(scratch));
  }

  /** For a command that has no data directory. */
  public static void loadPrivately() throws IOException {
    loadFrom(NativeScratch::anywhere);
  }

  private static synchronized void loadFrom(Place place) throws IOException {
    if (System.getProperty(PATH_PROPERTY) != null) {
      initialize(System.getProperty(PATH_PROPERTY));
      return;
    }
    // The library would choose the shared temporary directory, where any user could swap the file.
    try (ScratchDirectory scratch = place.make()) {
      String temp = System.setProperty(TEMP_PROPERTY, scratch.path().toString());
      try {
        initialize(scratch.path().toString());
      } finally {
        System.setProperty(TEMP_PROPERTY, temp);
      }
    }
  }

  private static void initialize(String from) throws IOException {
    try {
      // A native call, because the library can also fail to load without saying so.
      SerialPort.getCommPorts();
    } catch (LinkageError e) {
      throw new IOException(
          "The serial library cannot load its native part from "
              + from
              + ". Name a directory that holds a build for this system with -D"
              + PATH_PROPERTY
              + ".",
          e);
    }
  }

  /**
   * Runs the hook while the ports still work. An ordinary JVM hook would race the library's own.
   */
  public static void addShutdownHook(Thread hook) {
    SerialPort.addShutdownHook(hook);
  }
}
