package evse2mqtt.evse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.mqtt.Json;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** What a {@link Rig} has published, as a subscriber to every topic sees it. */
public abstract class RigTopics {
  final TestBroker broker = new TestBroker();

  /** From now on hands over each topic and payload, in their order across topics. */
  public void subscribe(BiConsumer<String, String> subscriber) {
    broker.subscriber = subscriber;
  }

  /** Everything published on a topic below the EVSE, or else below the base. */
  public List<String> all(String topic) {
    return broker.published.getOrDefault(
        "base/garage/" + topic, broker.published.getOrDefault("base/" + topic, List.of()));
  }

  public Set<String> topics() {
    return broker.published.keySet();
  }

  public JsonObject last(String topic) {
    List<String> all = all(topic);
    return all.isEmpty() ? new JsonObject() : Json.object(all.get(all.size() - 1));
  }

  public JsonObject state() {
    return last("state");
  }

  /** One value of the state; "null" for null. */
  public String text(String key) {
    List<String> states = all("state");
    JsonElement value = broker.parsed(states.get(states.size() - 1)).get(key);
    return value.isJsonNull() ? "null" : value.getAsString();
  }

  public List<String> faults() {
    return state().getAsJsonArray("faults").asList().stream()
        .map(fault -> fault.getAsJsonObject().get("code").getAsString())
        .toList();
  }

  /** One key of every message on a topic. */
  public List<String> each(String topic, String key) {
    return all(topic).stream()
        .map(json -> Json.object(json).get(key))
        .map(value -> value.isJsonNull() ? "null" : value.getAsString())
        .toList();
  }
}
