package evse2mqtt.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.mqtt.Json;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttCallback;
import org.eclipse.paho.mqttv5.client.MqttClient;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.MqttDisconnectResponse;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;

/** An outside program on the broker. It is Eclipse Paho, so it shares no code with the bridge. */
final class Client implements AutoCloseable, MqttCallback {
  private static final String BASE = "evse2mqtt/";

  private final MqttClient paho;
  private final Map<String, List<MqttMessage>> received = new ConcurrentHashMap<>();
  private final Map<String, Consumer<MqttMessage>> listeners = new ConcurrentHashMap<>();

  Client(int port) throws MqttException {
    paho =
        new MqttClient(
            "tcp://127.0.0.1:" + port, "test-" + UUID.randomUUID(), new MemoryPersistence());
    paho.setCallback(this);
    paho.setTimeToWait(Program.PATIENCE.toMillis());
    paho.connect(new MqttConnectionOptions());
    paho.subscribe(BASE + "#", 1);
  }

  /** Connects for a moment with another client's id. */
  static void evict(String clientId, int port) throws MqttException {
    var twin = new MqttAsyncClient("tcp://127.0.0.1:" + port, clientId, new MemoryPersistence());
    twin.connect().waitForCompletion();
    twin.disconnectForcibly(0, 0, false);
    twin.close(true);
  }

  /** Hands each message on that topic over as it comes. */
  void listen(String topic, Consumer<JsonObject> listener) {
    listeners.put(
        BASE + topic,
        message -> listener.accept(Json.object(new String(message.getPayload(), UTF_8))));
  }

  /** Plays a bridge that gives this answer to every command on that topic. */
  void answer(String topic, String payload) {
    listeners.put(
        BASE + topic,
        request -> {
          var properties = new MqttProperties();
          properties.setCorrelationData(request.getProperties().getCorrelationData());
          var answer = new MqttMessage(payload.getBytes(UTF_8), 1, false, properties);
          // Paho cannot wait for the broker on the thread that delivers messages.
          ForkJoinPool.commonPool()
              .submit(
                  () -> {
                    paho.publish(request.getProperties().getResponseTopic(), answer);
                    return null;
                  });
        });
  }

  /** At QoS 0, which waits for no answer from the broker. */
  void tell(String topic, String payload) throws MqttException {
    paho.getTopic(BASE + topic).publish(payload.getBytes(UTF_8), 0, false);
  }

  void publish(String topic, String payload, boolean retained) throws MqttException {
    paho.publish(BASE + topic, payload.getBytes(UTF_8), 1, retained);
  }

  /** Publishes outside the base topic. */
  void flood(String topic, int count, int bytes) throws MqttException {
    for (int i = 0; i < count; i++) {
      paho.publish(topic, new byte[bytes], 0, false);
    }
  }

  /** Sends a command with a response topic, and returns the answer that bears its correlation. */
  JsonObject call(String topic, String payload) throws MqttException {
    String correlation = UUID.randomUUID().toString();
    var properties = new MqttProperties();
    properties.setResponseTopic(BASE + "reply/" + correlation);
    properties.setCorrelationData(correlation.getBytes(UTF_8));
    paho.publish(BASE + topic, new MqttMessage(payload.getBytes(UTF_8), 1, false, properties));
    JsonObject answer = Json.object(awaitLast("reply/" + correlation, "outcome"));
    assertThat(messages("reply/" + correlation).get(0).getProperties().getCorrelationData())
        .asString(UTF_8)
        .isEqualTo(correlation);
    return answer;
  }

  /** Every topic that has had a message, without the base. */
  List<String> topics() {
    return received.keySet().stream().map(topic -> topic.substring(BASE.length())).toList();
  }

  List<MqttMessage> messages(String topic) {
    return List.copyOf(received.getOrDefault(BASE + topic, List.of()));
  }

  List<String> payloads(String topic) {
    return messages(topic).stream()
        .map(message -> new String(message.getPayload(), UTF_8))
        .toList();
  }

  List<JsonObject> objects(String topic) {
    return payloads(topic).stream().map(Json::object).toList();
  }

  /** One key of every message on a topic; "null" for null. */
  List<String> each(String topic, String key) {
    return objects(topic).stream()
        .map(json -> json.get(key))
        .map(value -> value.isJsonNull() ? "null" : value.getAsString())
        .toList();
  }

  /** Waits until the newest message on a topic contains the text, in which ' stands for ". */
  String awaitLast(String topic, String text) {
    var found = new AtomicReference<String>();
    Program.patiently()
        .untilAsserted(
            () -> {
              List<String> payloads = payloads(topic);
              assertThat(payloads).as(topic).last().asString().contains(text.replace('\'', '"'));
              found.set(payloads.get(payloads.size() - 1));
            });
    return found.get();
  }

  void awaitStatus(String evse, String status) {
    awaitLast(evse + "/state", "'status':'" + status + "'");
  }

  @Override
  public void messageArrived(String topic, MqttMessage message) {
    received.computeIfAbsent(topic, key -> new CopyOnWriteArrayList<>()).add(message);
    if (listeners.containsKey(topic)) {
      listeners.get(topic).accept(message);
    }
  }

  @Override
  public void close() throws MqttException {
    if (paho.isConnected()) {
      paho.disconnect(0);
    }
    paho.close(true);
  }

  @Override
  public void disconnected(MqttDisconnectResponse response) {}

  @Override
  public void mqttErrorOccurred(MqttException exception) {}

  @Override
  public void deliveryComplete(IMqttToken token) {}

  @Override
  public void connectComplete(boolean reconnect, String serverUri) {}

  @Override
  public void authPacketArrived(int reasonCode, MqttProperties properties) {}
}
