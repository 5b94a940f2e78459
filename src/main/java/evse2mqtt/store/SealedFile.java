package evse2mqtt.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** A JSON file with a format version and a checksum, replaced all at once or not at all. */
final class SealedFile {
  static final int FORMAT = 1;

  /** The file is there, but is not what was written. */
  static final class DamagedException extends Exception {
    DamagedException(Path file, @Nullable Throwable cause) {
      super(file + " is damaged", cause);
    }
  }

  private SealedFile() {}

  static <T> Optional<T> read(Path file, Function<JsonObject, T> parse)
      throws IOException, DamagedException {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    String text = new String(Files.readAllBytes(file), UTF_8);
    try {
      JsonObject sealed = JsonParser.parseString(text).getAsJsonObject();
      int format = sealed.get("format").getAsInt();
      if (format > FORMAT) {
        throw new IOException(
            file + " has format " + format + ", from a newer evse2mqtt. Upgrade, or move it away.");
      }
      JsonObject data = sealed.getAsJsonObject("data");
      if (format != FORMAT || !checksum(data).equals(sealed.get("crc32").getAsString())) {
        throw new DamagedException(file, null);
      }
      return Optional.of(parse.apply(data));
    } catch (RuntimeException e) {
      throw new DamagedException(file, e);
    }
  }

  static void write(Path file, JsonObject data) throws IOException {
    var sealed = new JsonObject();
    sealed.addProperty("format", FORMAT);
    sealed.addProperty("crc32", checksum(data));
    sealed.add("data", data);
    replace(file, sealed + "\n");
  }

  /** Write, sync, rename, sync: a power cut leaves the old file or the new one. */
  static void replace(Path file, String text) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    Files.writeString(draft, text);
    sync(draft);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    sync(requireNonNull(file.toAbsolutePath().getParent()));
  }

  private static void sync(Path path) throws IOException {
    try (var channel = FileChannel.open(path)) {
      channel.force(true);
    }
  }

  private static String checksum(JsonObject data) {
    var crc = new CRC32();
    crc.update(data.toString().getBytes(UTF_8));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
