package evse2mqtt.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.paho.mqttv5.client.IMqttMessageListener;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttSubscription;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;

/** A user of a {@link SecuredBroker}, who listens to everything and hears what it may. */
final class Account implements AutoCloseable {
  record Heard(String topic, String payload) {}

  private static final long PATIENCE_MILLIS = Program.PATIENCE.toMillis();

  private final MqttAsyncClient paho;
  private final List<Heard> heard = new CopyOnWriteArrayList<>();

  /**
   * @param user null for none
   */
  Account(int port, String user, String password) throws MqttException {
    paho =
        new MqttAsyncClient(
            "tcp://127.0.0.1:" + port, "test-" + UUID.randomUUID(), new MemoryPersistence());
    var options = new MqttConnectionOptions();
    if (user != null) {
      options.setUserName(user);
      options.setPassword(password.getBytes(UTF_8));
    }
    paho.connect(options).waitForCompletion(PATIENCE_MILLIS);
    IMqttMessageListener listener =
        (topic, message) -> heard.add(new Heard(topic, new String(message.getPayload(), UTF_8)));
    // Paho takes a listener only together with a subscription identifier, where 0 is none.
    var properties = new MqttProperties();
    properties.setSubscriptionIdentifiers(List.of(0));
    paho.subscribe(
            new MqttSubscription[] {new MqttSubscription("#", 0)}, null, null, listener, properties)
        .waitForCompletion(PATIENCE_MILLIS);
  }

  /** Returns once the broker has it. */
  void publish(String topic, String payload, boolean retained) throws MqttException {
    paho.publish(topic, payload.getBytes(UTF_8), 1, retained).waitForCompletion(PATIENCE_MILLIS);
  }

  /** Publishes on each topic, and returns those on which the other has heard it. */
  List<String> reaches(Account other, List<String> topics) throws MqttException {
    String payload = UUID.randomUUID().toString();
    for (String topic : topics) {
      paho.publish(topic, payload.getBytes(UTF_8), 0, false).waitForCompletion(PATIENCE_MILLIS);
    }
    paho.publish(SecuredBroker.MARK, payload.getBytes(UTF_8), 0, false);
    other.awaitLast(SecuredBroker.MARK, payload);
    return other.heard.stream()
        .filter(message -> message.payload().equals(payload))
        .map(Heard::topic)
        .filter(topics::contains)
        .toList();
  }

  List<String> topics() {
    return heard.stream().map(Heard::topic).distinct().toList();
  }

  List<String> payloads(String topic) {
    return heard.stream()
        .filter(message -> message.topic().equals(topic))
        .map(Heard::payload)
        .toList();
  }

  /** Waits until the newest message on a topic contains the text, in which ' stands for ". */
  void awaitLast(String topic, String text) {
    Program.patiently()
        .untilAsserted(
            () ->
                assertThat(payloads(topic))
                    .as(topic)
                    .last()
                    .asString()
                    .contains(text.replace('\'', '"')));
  }

  @Override
  public void close() throws MqttException {
    if (paho.isConnected()) {
      paho.disconnect(0).waitForCompletion(PATIENCE_MILLIS);
    }
    paho.close(true);
  }
}
