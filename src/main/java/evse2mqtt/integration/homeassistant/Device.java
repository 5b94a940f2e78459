package evse2mqtt.integration.homeassistant;

import com.google.gson.JsonObject;
import evse2mqtt.mqtt.Json;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The content of one discovery message.
 *
 * @param details the keys of its {@code device} block beside the id
 * @param availability it is available while all of these topics say {@code online}
 */
record Device(
    String id, Map<String, String> details, List<String> availability, List<Entity> entities) {
  /** Those that it no longer has, of the platforms that were announced for each key. */
  Map<String, String> lacking(Map<String, String> announced) {
    var gone = new TreeMap<>(announced);
    entities.forEach(entity -> gone.remove(entity.key()));
    return gone;
  }

  /**
   * @param gone the platform of each entity that is to be removed, by its key
   */
  String message(String version, Map<String, String> gone) {
    var components = new JsonObject();
    for (Entity entity : entities) {
      JsonObject component = only(entity.platform());
      // A key has no hyphen, so no two pairs of device and key give the same id.
      component.addProperty("unique_id", id + "-" + entity.key());
      component.asMap().putAll(entity.options().asMap());
      components.add(entity.key(), component);
    }
    gone.forEach((key, platform) -> components.add(key, only(platform)));

    var device = new JsonObject();
    device.add("identifiers", Json.array(List.of(id), Json::text));
    details.forEach(device::addProperty);
    var origin = new JsonObject();
    origin.addProperty("name", "evse2mqtt");
    origin.addProperty("sw_version", version);

    var message = new JsonObject();
    message.add("device", device);
    message.add("origin", origin);
    message.add("availability", Entity.availability(availability.toArray(String[]::new)));
    message.addProperty("availability_mode", "all");
    message.addProperty("qos", 1);
    message.add("components", components);
    return message.toString();
  }

  private static JsonObject only(String platform) {
    var component = new JsonObject();
    component.addProperty("platform", platform);
    return component;
  }
}
