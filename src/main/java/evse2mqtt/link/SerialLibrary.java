package evse2mqtt.link;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.file.Path;

/** The native part of the serial library, which is loaded only when a serial port is in use. */
public final class SerialLibrary {
  private static final String TEMP_PROPERTY = "java.io.tmpdir";

  private SerialLibrary() {}

  /**
   * @param scratch where to unpack it. The library would choose the shared temporary directory,
   *     which may forbid execution, and where any user could swap the file
   */
  public static synchronized void load(Path scratch) throws IOException {
    String temp = System.setProperty(TEMP_PROPERTY, scratch.toString());
    try {
      // A native call, because the library can also fail to load without saying so.
      SerialPort.getCommPorts();
    } catch (LinkageError e) {
      throw new IOException(
          "The serial library cannot load its native part from "
              + scratch
              + " or the home directory. One of them must be writable and not mounted noexec, or"
              + " set -DjSerialComm.library.path.",
          e);
    } finally {
      System.setProperty(TEMP_PROPERTY, temp);
    }
  }

  /** For a command that has no data directory. Once loaded, the file is not needed. */
  public static void loadPrivately() throws IOException {
    try (var scratch = ScratchDirectory.create()) {
      load(scratch.path());
    }
  }

  /**
   * Runs the hook while the ports still work. An ordinary JVM hook would race the library's own.
   */
  public static void addShutdownHook(Thread hook) {
    SerialPort.addShutdownHook(hook);
  }
}
