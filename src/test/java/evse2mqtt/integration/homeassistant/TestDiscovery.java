package evse2mqtt.integration.homeassistant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Amperes;
import evse2mqtt.config.HomeAssistantConfig;
import evse2mqtt.config.SiteConfig;
import evse2mqtt.evse.Rig;
import evse2mqtt.mqtt.BridgePayloads;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Json;
import evse2mqtt.mqtt.Outgoing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The real discovery beside a rig, and all that it publishes. */
final class TestDiscovery {
  static final String GARAGE = "homeassistant/device/evse2mqtt-home-EVSE-garage/config";

  record Message(String topic, String payload) {}

  final List<Message> messages = new ArrayList<>();
  final Discovery discovery;
  final Rig evse;
  int stateRepeats;

  TestDiscovery(Rig evse) {
    discovery =
        new Discovery(
            HomeAssistantConfig.USUAL,
            "base",
            new BridgePayloads.Identity("home", "1.2.3", List.of("garage")),
            this::note,
            () -> stateRepeats++);
    this.evse = evse.follow(discovery.follow("garage"));
  }

  static SiteConfig.Circuit house(boolean metered) {
    var meter = new SiteConfig.Meter(List.of(), Duration.ofSeconds(15), Amperes.of(6));
    return new SiteConfig.Circuit(
        "house",
        null,
        Amperes.of(25),
        Amperes.of(6),
        Duration.ofMinutes(15),
        metered ? meter : null);
  }

  private void note(Outgoing message) {
    assertThat(message.delivery().retained()).isTrue();
    messages.add(new Message(message.topic(), message.payload().get()));
  }

  boolean hear(String topic, String payload, boolean retained) {
    return discovery.takes(new Incoming(topic, payload.getBytes(UTF_8), retained, null, null));
  }

  List<String> all(String topic) {
    return messages.stream()
        .filter(message -> message.topic().equals(topic))
        .map(Message::payload)
        .toList();
  }

  String last() {
    return all(GARAGE).get(all(GARAGE).size() - 1);
  }

  JsonObject components() {
    return Json.object(last()).getAsJsonObject("components");
  }

  /** The entities that any message so far has told Home Assistant to remove. */
  Set<String> removed() {
    return all(GARAGE).stream()
        .flatMap(message -> Json.object(message).getAsJsonObject("components").entrySet().stream())
        .filter(component -> component.getValue().getAsJsonObject().size() == 1)
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }
}
