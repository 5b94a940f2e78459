package evse2mqtt.integration.ocpp.point;

import static evse2mqtt.integration.ocpp.json.Compose.object;

import com.google.gson.JsonObject;
import evse2mqtt.integration.ocpp.json.Compose;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.json.Stored;
import evse2mqtt.integration.ocpp.json.Violation;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/** The values of the keys. Only what the backend has set is stored. */
final class Configuration extends Stored {
  private static final int MAX_KEY = 50;
  private static final int MAX_VALUE = 500;

  private final Map<Key, IntSupplier> facts;
  private Map<Key, String> values = new EnumMap<>(Key.class);

  /**
   * @param facts the read-only keys that depend on the installation
   */
  Configuration(Map<Key, IntSupplier> facts) {
    super("configuration");
    this.facts = facts;
  }

  String text(Key key) {
    IntSupplier fact = facts.get(key);
    return fact != null
        ? String.valueOf(fact.getAsInt())
        : values.getOrDefault(key, key.byDefault());
  }

  boolean flag(Key key) {
    return Boolean.parseBoolean(text(key));
  }

  int number(Key key) {
    return Integer.parseInt(text(key));
  }

  Duration seconds(Key key) {
    return Duration.ofSeconds(number(key));
  }

  void set(Key key, String value) {
    if (!value.equals(values.put(key, value))) {
      markChanged();
    }
  }

  String change(Fields request) {
    Optional<Key> key = Key.named(request.text("key", MAX_KEY));
    String value = request.text("value", MAX_VALUE).strip();
    if (key.isEmpty()) {
      return "NotSupported";
    }
    if (!key.get().accepts(value)) {
      return "Rejected";
    }
    set(key.get(), value);
    return "Accepted";
  }

  JsonObject report(Fields request) {
    List<String> names = request.list("key", (json, key) -> json.text(key, MAX_KEY));
    if (names.size() > number(Key.GET_CONFIGURATION_MAX_KEYS)) {
      throw new Violation(
          Violation.Code.OCCURENCE_CONSTRAINT_VIOLATION, "There are over GetConfigurationMaxKeys.");
    }
    Stream<Key> known =
        names.isEmpty()
            ? Stream.of(Key.values())
            : names.stream().flatMap(n -> Key.named(n).stream());
    List<String> unknown = names.stream().filter(name -> Key.named(name).isEmpty()).toList();
    return object(
        "configurationKey",
        known.map(k -> object("key", k, "readonly", k.isReadOnly(), "value", text(k))).toList(),
        "unknownKey",
        unknown.isEmpty() ? null : unknown);
  }

  @Override
  public JsonObject json() {
    var json = new JsonObject();
    values.forEach((key, value) -> json.addProperty(Compose.word(key), value));
    return json;
  }

  @Override
  public void restore(Fields json) {
    var stored = new EnumMap<Key, String>(Key.class);
    for (String name : json.json().keySet()) {
      String value = json.text(name);
      Key.named(name).filter(key -> key.accepts(value)).ifPresent(key -> stored.put(key, value));
    }
    values = stored;
  }
}
