package evse2mqtt.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * The file and its predecessor, {@code FILE.1}, which together stay within the bound. A new file is
 * begun between sessions if that can be done, so that it can be replayed by itself.
 */
final class CaptureFile implements Closeable {
  private final Path file;
  private final long maxBytes;
  private @Nullable OutputStream out;
  private long bytes;

  CaptureFile(Path file, long maxBytesOfBoth) {
    this.file = file;
    maxBytes = maxBytesOfBoth / 2;
  }

  /** Goes on with an earlier capture, since the run before a crash is the interesting one. */
  void open() throws IOException {
    if (!Files.exists(file)) {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Files.createFile(file);
    }
    bytes = Files.size(file);
    if (bytes > 0 && !isCapture()) {
      throw new IOException("it holds something else");
    }
    out = new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.APPEND));
    if (bytes > 0) {
      // A crash may have left half a line.
      write("\n".getBytes(UTF_8));
    }
  }

  private boolean isCapture() throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(64), UTF_8)
          .lines()
          .findFirst()
          .filter(CaptureForm::mayBeHeader)
          .isPresent();
    }
  }

  /** Whether it is time for a new file, given what is to be written next. */
  boolean isFull(int nextBytes, boolean inSession) {
    return bytes + nextBytes > (inSession ? maxBytes : maxBytes / 2);
  }

  void rotate() throws IOException {
    close();
    Files.move(
        file, file.resolveSibling(file.getFileName() + ".1"), StandardCopyOption.REPLACE_EXISTING);
    open();
  }

  void write(byte[] lines) throws IOException {
    requireNonNull(out).write(lines);
    bytes += lines.length;
  }

  void flush() throws IOException {
    requireNonNull(out).flush();
  }

  @Override
  public void close() throws IOException {
    OutputStream open = out;
    out = null;
    if (open != null) {
      open.close();
    }
  }
}
