package evse2mqtt.integration.everest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import org.jspecify.annotations.Nullable;

/** A message on EVerest's broker. */
public record EverestMessage(String topic, String payload) {
  /** Far above a schedule of limits, which is the longest thing that EVerest sends. */
  public static final int MAX_PAYLOAD_BYTES = 64 * 1024;

  private static final int MAX_DEPTH = 16;

  public static EverestMessage of(String topic, JsonElement payload) {
    return new EverestMessage(topic, payload.toString());
  }

  /** JSON's null if the payload is empty or no JSON. */
  public JsonElement json() {
    var reader = new JsonReader(new StringReader(payload));
    reader.setStrictness(Strictness.STRICT);
    reader.setNestingLimit(MAX_DEPTH);
    try {
      JsonElement json = JsonParser.parseReader(reader);
      return reader.peek() == JsonToken.END_DOCUMENT ? json : JsonNull.INSTANCE;
    } catch (IOException | JsonParseException e) {
      return JsonNull.INSTANCE;
    }
  }

  /** As {@code mosquitto_sub -v} prints it, but always on one line. */
  public byte[] toLine() {
    return ((topic + " " + payload).replace('\n', ' ').replace('\r', ' ') + "\n").getBytes(UTF_8);
  }

  /** Null for a blank line. */
  public static @Nullable EverestMessage ofLine(String line) {
    String[] parts = line.strip().split(" ", 2);
    return parts[0].isEmpty()
        ? null
        : new EverestMessage(parts[0], parts.length == 2 ? parts[1] : "");
  }
}
