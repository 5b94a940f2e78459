package evse2mqtt.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;

/**
 * An outside program that speaks MQTT 3.1.1, as evcc and Home Assistant do, and hears every topic.
 */
final class PlainClient implements AutoCloseable {
  private final Mqtt3AsyncClient client;
  private final Map<String, List<String>> received = new ConcurrentHashMap<>();
  private final List<BiConsumer<String, String>> listeners = new CopyOnWriteArrayList<>();

  PlainClient(int port) {
    client =
        MqttClient.builder()
            .useMqttVersion3()
            .serverHost("127.0.0.1")
            .serverPort(port)
            .buildAsync();
    client.connect().join();
    client
        .subscribeWith()
        .topicFilter("#")
        .qos(MqttQos.AT_LEAST_ONCE)
        .callback(
            message ->
                hear(message.getTopic().toString(), new String(message.getPayloadAsBytes(), UTF_8)))
        .send()
        .join();
  }

  private void hear(String topic, String payload) {
    received.computeIfAbsent(topic, key -> new CopyOnWriteArrayList<>()).add(payload);
    listeners.forEach(listener -> listener.accept(topic, payload));
  }

  /** Hands over each topic and payload as it comes. The listener must not publish. */
  void listen(BiConsumer<String, String> listener) {
    listeners.add(listener);
  }

  void publish(String topic, String payload) {
    client
        .publishWith()
        .topic(topic)
        .qos(MqttQos.AT_LEAST_ONCE)
        .payload(payload.getBytes(UTF_8))
        .send()
        .join();
  }

  List<String> all(String topic) {
    return List.copyOf(received.getOrDefault(topic, List.of()));
  }

  String last(String topic) {
    Program.patiently().until(() -> !all(topic).isEmpty());
    List<String> all = all(topic);
    return all.get(all.size() - 1);
  }

  Set<String> topics() {
    return received.keySet();
  }

  @Override
  public void close() {
    if (client.getState().isConnected()) {
      client.disconnect();
    }
  }
}
