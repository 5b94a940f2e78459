package evse2mqtt.integration.homeassistant;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.mqtt.Json;
import java.util.List;
import java.util.Map;

/**
 * One component of a discovery message.
 *
 * @param key never to be renamed: people's history and automations hang on it
 * @param options as Home Assistant names them; not changed once the entity is made
 */
record Entity(String key, String platform, JsonObject options) {
  static Entity of(String platform, String key, String name) {
    return new Entity(key, platform, new JsonObject()).with("name", name);
  }

  /**
   * @param expression in Jinja, over {@code value_json}. Home Assistant shows None as unknown
   */
  Entity reads(String topic, String expression) {
    return with("state_topic", topic).with("value_template", "{{ " + expression + " }}");
  }

  /** As {@link #reads}, for true, false or null. */
  Entity readsFlag(String topic, String expression) {
    return reads(topic, "{true: 'ON', false: 'OFF'}.get(" + expression + ")");
  }

  Entity sends(String topic) {
    return with("command_topic", topic);
  }

  Entity shows(String deviceClass) {
    return with("device_class", deviceClass);
  }

  Entity in(String unit, String deviceClass) {
    return shows(deviceClass).with("unit_of_measurement", unit);
  }

  Entity measures(String unit, String deviceClass, int decimals) {
    return in(unit, deviceClass)
        .with("state_class", "measurement")
        .with("suggested_display_precision", new JsonPrimitive(decimals));
  }

  Entity between(double least, double most, double step) {
    return with("min", new JsonPrimitive(least))
        .with("max", new JsonPrimitive(most))
        .with("step", new JsonPrimitive(step));
  }

  Entity icon(String name) {
    return with("icon", "mdi:" + name);
  }

  Entity diagnostic() {
    return with("entity_category", "diagnostic");
  }

  Entity setting() {
    return with("entity_category", "config");
  }

  /** In place of the device's own topics. */
  Entity availableWith(String topic) {
    return with("availability", availability(topic));
  }

  static JsonElement availability(String... topics) {
    return Json.array(List.of(topics), topic -> Json.object(Map.of("topic", topic), Json::text));
  }

  Entity with(String option, String value) {
    return with(option, Json.text(value));
  }

  Entity with(String option, JsonElement value) {
    var more = new JsonObject();
    more.asMap().putAll(options.asMap());
    more.add(option, value);
    return new Entity(key, platform, more);
  }
}
