package evse2mqtt.store;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The pieces that the stored forms are made of. A key that does not fit throws. */
final class FormParts {
  private FormParts() {}

  static <T> JsonArray array(List<T> items, Function<T, JsonObject> write) {
    var array = new JsonArray();
    items.forEach(item -> array.add(write.apply(item)));
    return array;
  }

  static <T> List<T> list(JsonObject json, String key, Function<JsonObject, T> read) {
    return json.getAsJsonArray(key).asList().stream()
        .map(item -> read.apply(item.getAsJsonObject()))
        .toList();
  }

  static <T> @Nullable T orNull(JsonObject json, String key, Function<JsonElement, T> read) {
    return json.get(key).isJsonNull() ? null : read.apply(json.get(key));
  }

  /** For a key that is left out when it has no value. */
  static <T> @Nullable T ifPresent(JsonObject json, String key, Function<JsonElement, T> read) {
    return json.has(key) ? read.apply(json.get(key)) : null;
  }

  static void addIfKnown(JsonObject json, String key, @Nullable Number value) {
    if (value != null) {
      json.addProperty(key, value);
    }
  }

  /** Not negative, and with room to grow. */
  static long count(JsonElement json) {
    long count = json.getAsLong();
    if (count < 0 || count > Long.MAX_VALUE / 2) {
      throw new IllegalArgumentException(json + " is no count");
    }
    return count;
  }

  static double amount(JsonElement json) {
    if (number(json) < 0) {
      throw new IllegalArgumentException(json + " is negative");
    }
    return number(json);
  }

  static double number(JsonElement json) {
    double number = json.getAsDouble();
    if (!Double.isFinite(number)) {
      throw new IllegalArgumentException(json + " is no number");
    }
    return number;
  }

  static Instant time(JsonElement json) {
    return Instant.parse(json.getAsString());
  }
}
