package evse2mqtt.integration.homeassistant;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.json.Lenient;
import evse2mqtt.mqtt.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A discovery message that the broker had retained, as far as it matters.
 *
 * @param availability its availability topics, which tell the base topic
 * @param platforms by the key of each entity
 */
record Announcement(String model, List<String> availability, Map<String, String> platforms) {
  /** Anybody may have written it, so whatever does not fit is left out. */
  static Announcement read(String text) {
    JsonObject message = Json.object(text);
    var availability = new ArrayList<String>();
    if (message.get("availability") instanceof JsonArray list) {
      list.forEach(entry -> availability.add(textIn(entry, "topic")));
    }
    var platforms = new TreeMap<String, String>();
    if (message.get("components") instanceof JsonObject components) {
      components
          .asMap()
          .forEach(
              (key, component) -> {
                String platform = textIn(component, "platform");
                if (key.matches("[a-z0-9_]{1,64}") && !platform.isEmpty()) {
                  platforms.put(key, platform);
                }
              });
    }
    return new Announcement(textIn(message, "device", "model"), availability, platforms);
  }

  private static String textIn(JsonElement json, String... path) {
    return requireNonNullElse(Lenient.text(json, path), "");
  }
}
