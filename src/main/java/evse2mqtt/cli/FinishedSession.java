package evse2mqtt.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.charging.Session;
import evse2mqtt.mqtt.EvsePayloads;
import evse2mqtt.mqtt.Shape;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A session as its topic shows it, whether it came from a broker or from the store.
 *
 * @param values each key of the topic, with a plain value or null
 */
record FinishedSession(String id, Instant startedAt, JsonObject values) {
  static final List<String> KEYS =
      EvsePayloads.SESSION.keys().stream().map(Shape.Key::name).toList();

  static FinishedSession of(Session session) {
    var values = new JsonObject();
    EvsePayloads.SESSION.keys().forEach(key -> values.add(key.name(), key.value().apply(session)));
    return parse(values).orElseThrow();
  }

  /** Empty if that is no session. A key that another version of the bridge lacks is null. */
  static Optional<FinishedSession> parse(JsonElement payload) {
    if (!(payload instanceof JsonObject given
        && given.get("id") instanceof JsonPrimitive id
        && given.get("started_at") instanceof JsonPrimitive startedAt)) {
      return Optional.empty();
    }
    var values = new JsonObject();
    KEYS.forEach(
        key -> values.add(key, given.get(key) instanceof JsonPrimitive value ? value : null));
    try {
      return Optional.of(
          new FinishedSession(id.getAsString(), Instant.parse(startedAt.getAsString()), values));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  @Nullable JsonPrimitive value(String key) {
    return values.get(key) instanceof JsonPrimitive value ? value : null;
  }

  @Nullable String token() {
    JsonPrimitive token = value("token");
    return token == null ? null : token.getAsString();
  }
}
