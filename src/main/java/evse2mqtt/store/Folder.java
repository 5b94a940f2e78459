package evse2mqtt.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/** A directory of the file system. */
record Folder(Path path) implements Disk {
  @Override
  public byte @Nullable [] read(String name, int most) throws IOException {
    try (InputStream in = Files.newInputStream(path.resolve(name))) {
      return in.readNBytes(most);
    } catch (NoSuchFileException e) {
      return null;
    } catch (IOException e) {
      throw new IOException(
          "Cannot read %s: %s. Give this user access to it, or move it away."
              .formatted(pathOf(name), cause(e)),
          e);
    }
  }

  @Override
  public void write(String name, byte[] content) throws IOException {
    Files.write(path.resolve(name), content);
  }

  @Override
  public void copy(String from, String to) throws IOException {
    Files.copy(path.resolve(from), path.resolve(to), StandardCopyOption.REPLACE_EXISTING);
  }

  @Override
  public void sync(String name) throws IOException {
    force(path.resolve(name));
  }

  @Override
  public void rename(String from, String to) throws IOException {
    Files.move(path.resolve(from), path.resolve(to), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void syncNames() throws IOException {
    force(path);
  }

  @Override
  public void delete(String name) throws IOException {
    Files.deleteIfExists(path.resolve(name));
  }

  @Override
  public String pathOf(String name) {
    return path.resolve(name).toString();
  }

  private static void force(Path file) throws IOException {
    try (var channel = FileChannel.open(file)) {
      channel.force(true);
    }
  }

  /** In the system's words. The message of many such exceptions is only a path. */
  static String cause(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "Permission denied";
    }
    if (e instanceof NoSuchFileException) {
      return "No such file or directory";
    }
    return String.valueOf(e instanceof FileSystemException of ? of.getReason() : e.getMessage());
  }
}
