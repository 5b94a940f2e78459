package evse2mqtt.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file to write that is named on the command line, where {@code -} is standard output. */
record OutputFile(Path path) {
  static final Path STANDARD = Path.of("-");

  boolean isStandard() {
    return path.equals(STANDARD);
  }

  boolean isTerminal() {
    if (isStandard() && Screen.isTerminal()) {
      return true;
    }
    // Java sees no console once the input is redirected, so ask where the output leads.
    try {
      Path device = (isStandard() ? Path.of("/dev/stdout") : path).toRealPath();
      return device.toString().matches("/dev/(pts/.*|tty.*|console)");
    } catch (IOException e) {
      return false;
    }
  }

  /** Not for standard output. */
  void save(byte[] bytes) throws IOException {
    try {
      Files.write(path, bytes);
    } catch (IOException e) {
      throw new IOException(
          path + ": cannot be written. Name a file in a writable directory with space left.", e);
    }
  }
}
