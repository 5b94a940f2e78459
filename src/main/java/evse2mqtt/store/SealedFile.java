package evse2mqtt.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** A JSON file with a format version and a checksum, replaced all at once or not at all. */
record SealedFile(Disk disk, String name) {
  static final int FORMAT = 1;

  /** Several times the largest that is written. */
  private static final int MAX_BYTES = 2 * 1024 * 1024;

  /** The file is there, but is not what was written. */
  static final class DamagedException extends Exception {
    DamagedException(SealedFile file, @Nullable Throwable cause) {
      super(file + " is damaged", cause);
    }
  }

  <T> Optional<T> read(Function<JsonObject, T> parse) throws IOException, DamagedException {
    byte[] content = disk.read(name, MAX_BYTES);
    if (content == null) {
      return Optional.empty();
    }
    try {
      JsonObject sealed = JsonParser.parseString(new String(content, UTF_8)).getAsJsonObject();
      int format = sealed.get("format").getAsInt();
      if (format > FORMAT) {
        throw new IOException(
            this + " has format " + format + ", from a newer evse2mqtt. Upgrade, or move it away.");
      }
      JsonObject data = sealed.getAsJsonObject("data");
      if (format != FORMAT
          || !checksum(data.toString()).equals(sealed.get("crc32").getAsString())) {
        throw new DamagedException(this, null);
      }
      return Optional.of(parse.apply(data));
    } catch (RuntimeException e) {
      throw new DamagedException(this, e);
    }
  }

  void write(JsonObject data) throws IOException {
    String text = data.toString();
    disk.replace(
        name,
        "{\"format\":" + FORMAT + ",\"crc32\":\"" + checksum(text) + "\",\"data\":" + text + "}\n");
  }

  /** A copy, since a file that was moved would be missed by nobody after a second power cut. */
  String setAside() throws IOException {
    String aside = name + ".damaged";
    disk.copy(name, aside);
    disk.sync(aside);
    return disk.pathOf(aside);
  }

  static String checksum(String text) {
    var crc = new CRC32();
    crc.update(text.getBytes(UTF_8));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  @Override
  public String toString() {
    return disk.pathOf(name);
  }
}
