package evse2mqtt.evse;

import com.google.gson.JsonObject;
import evse2mqtt.mqtt.Json;
import evse2mqtt.mqtt.Outgoing;
import evse2mqtt.mqtt.Topic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Notes all that a rig publishes. While it is away, events wait and all else is lost. */
final class TestBroker implements Consumer<Outgoing> {
  final Map<String, List<String>> published = new HashMap<>();
  private final List<Outgoing> unsent = new ArrayList<>();
  private final Map<String, JsonObject> parsed = new HashMap<>();
  BiConsumer<String, String> subscriber = (topic, payload) -> {};
  private boolean away;

  @Override
  public void accept(Outgoing message) {
    if (!away) {
      String payload = message.payload().get();
      published.computeIfAbsent(message.topic(), topic -> new ArrayList<>()).add(payload);
      subscriber.accept(message.topic(), payload);
      message.settled().run();
    } else if (message.delivery() == Topic.Delivery.EVENT) {
      unsent.add(message);
    }
  }

  /** Tests that wait ask for the same message at every step. */
  JsonObject parsed(String payload) {
    return parsed.computeIfAbsent(payload, Json::object);
  }

  void setAway(boolean nowAway) {
    away = nowAway;
    List<Outgoing> missed = List.copyOf(unsent);
    unsent.clear();
    missed.forEach(this);
  }

  /** What was waiting was in the memory of a bridge that is gone. */
  void forgetUnsent() {
    unsent.clear();
  }
}
