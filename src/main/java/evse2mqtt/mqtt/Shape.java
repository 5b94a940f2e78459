package evse2mqtt.mqtt;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The keys of one kind of JSON payload. The same list writes the payload and its documentation. */
public record Shape<T>(List<Key<T>> keys) {

  /**
   * @param type in words, for the docs
   */
  public record Key<T>(String name, String type, String meaning, Function<T, JsonElement> value) {}

  static <T> Shape<T> of() {
    return new Shape<>(List.of());
  }

  Shape<T> key(String name, String type, String meaning, Function<T, JsonElement> value) {
    return new Shape<>(
        Stream.concat(keys.stream(), Stream.of(new Key<>(name, type, meaning, value))).toList());
  }

  JsonObject write(T source) {
    var json = new JsonObject();
    keys.forEach(key -> json.add(key.name(), key.value().apply(source)));
    return json;
  }

  /** With the time of publication as its last key. */
  JsonObject write(T source, Instant at) {
    JsonObject json = write(source);
    json.add("at", Json.time(at));
    return json;
  }
}
