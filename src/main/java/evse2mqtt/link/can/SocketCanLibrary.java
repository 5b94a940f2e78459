package evse2mqtt.link.can;

import evse2mqtt.link.NativeScratch;
import evse2mqtt.link.ScratchDirectory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import tel.schich.javacan.JavaCAN;

/** The native part of JavaCAN, which is loaded only when a SocketCAN interface is in use. */
final class SocketCanLibrary {
  private static final String PATH_PROPERTY = "javacan.native.javacan-core.path";

  private static boolean loaded;

  private SocketCanLibrary() {}

  /**
   * @param scratch where to unpack it. The library would choose the shared temporary directory,
   *     which may forbid execution
   */
  static synchronized void load(Path scratch) throws IOException {
    if (loaded) {
      return;
    }
    if (!System.getProperty("os.name").equals("Linux")) {
      throw new IOException("SocketCAN exists only on Linux; use an slcan: or socketcand:// link.");
    }
    if (System.getProperty(PATH_PROPERTY) != null) {
      initialize(System.getProperty(PATH_PROPERTY));
      return;
    }
    try (ScratchDirectory place = NativeScratch.preferring(scratch)) {
      System.setProperty(PATH_PROPERTY, unpack(place.path()).toString());
      initialize(place.path().toString());
    } finally {
      System.clearProperty(PATH_PROPERTY);
    }
  }

  private static void initialize(String from) throws IOException {
    try {
      JavaCAN.initialize();
      loaded = true;
    } catch (LinkageError e) {
      throw new IOException(
          "The CAN library cannot load its native part from "
              + from
              + "; name a build for this system with -D"
              + PATH_PROPERTY
              + ".",
          e);
    }
  }

  private static Path unpack(Path scratch) throws IOException {
    String processor = System.getProperty("os.arch");
    InputStream library = SocketCanLibrary.class.getResourceAsStream(resourceFor(processor));
    if (library == null) {
      throw new IOException(
          "SocketCAN is not built in for "
              + processor
              + "; name a build of JavaCAN with -D"
              + PATH_PROPERTY
              + ", or use an slcan: or socketcand:// link.");
    }
    try (library) {
      return Files.write(scratch.resolve("javacan.so"), library.readAllBytes()).toAbsolutePath();
    } catch (IOException e) {
      throw new IOException(
          "The CAN library cannot be unpacked in " + scratch + "; make that writable.", e);
    }
  }

  static String resourceFor(String processor) {
    String build =
        switch (processor) {
          case "amd64" -> "x86_64";
          case "arm" -> "armv7";
          default -> processor;
        };
    return "/javacan/" + build + "/native/libjavacan-core.so";
  }
}
