package evse2mqtt.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import evse2mqtt.integration.everest.hardware.ModelEverest;
import evse2mqtt.integration.everest.hardware.ModelEverest.Release;
import evse2mqtt.mqtt.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar with the example's configuration, and a model of EVerest on a real broker. */
class EverestHardwareInterop {
  private static final String STALE_REPLY = ModelEverest.METER + "m2e/reply/stale";

  @TempDir private Path home;

  @Test
  void aWholeChargeUnderThe2025NamesInACircuit() throws Exception {
    try (var broker = Broker.started()) {
      charge(
          Release.R2025_10,
          broker,
          broker,
          "",
          "circuits: {house: {max_current_a: 12, evses: [garage]}}\n");
    }
  }

  @Test
  void aWholeChargeUnderThe2026NamesOnAnotherBrokerBehindAPrefix() throws Exception {
    try (var ours = Broker.started();
        var theirs = Broker.started()) {
      String yaml = "everest: {url: '" + theirs.url() + "', topic_prefix: site1/}\n";
      charge(Release.R2026_02, ours, theirs, "site1/", yaml);
    }
  }

  private void charge(Release release, Broker ours, Broker theirs, String prefix, String yaml)
      throws Exception {
    String example =
        Files.readString(Path.of("examples/everest/hardware-bridge.yaml"))
            .replace("mqtt://localhost:1883", ours.url())
            .replace("/dev/serial0", "sim");
    try (var client = new Client(ours.port());
        var peer = new Peer(theirs.port(), prefix);
        // A loaded machine must not pass for a silent EVerest.
        var bridge = Program.bridge(home, example + "      heartbeat_timeout_s: 10\n" + yaml)) {
      client.awaitLast("garage/state", "'reason':'everest_silent'");
      ModelEverest everest = peer.start(release);
      Program.patiently().until(everest::isReady);

      client.call("garage/command/set_current/solar", "13");
      client.call("garage/sim/plug", "");
      client.awaitStatus("garage", "charging");
      client.awaitLast(
          "garage/state",
          yaml.contains("circuits")
              ? "'offered_current_a':12.0,'limited_by':'circuit'"
              : "'offered_current_a':13.0,'limited_by':'solar'");
      assertThat(client.call("garage/command/set_enabled", "false").get("reason").getAsString())
          .isEqualTo("controlled_by_everest");
      everest.allot(10);
      client.awaitLast("garage/state", "'offered_current_a':10.0");
      Program.patiently().until(() -> peer.heard("\"current_A\":{\"L1\":9.99"));

      everest.stop();
      String session = client.awaitLast("garage/session", "'stop_reason':'stopped'");
      client.call("garage/sim/unplug", "");
      client.awaitLast("garage/state", "'locked':false");
      Program.patiently().until(everest::isReady);

      assertThat(Json.object(session).get("token").getAsString()).isEqualTo(ModelEverest.TOKEN);
      assertThat(Json.object(session).get("energy_wh").getAsDouble()).isPositive();
      assertThat(peer.heard(STALE_REPLY)).isFalse();
      assertThat(bridge.terminate()).isZero();
      Program.patiently().until(() -> everest.errors().contains("CommunicationFaultboard"));
    }
  }

  /** Puts the model on a broker, where an earlier EVerest has left a request retained. */
  private static final class Peer implements AutoCloseable {
    private final Mqtt3AsyncClient mqtt;
    private final String prefix;
    private final List<String> heard = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private volatile ModelEverest everest;

    Peer(int port, String prefix) {
      this.prefix = prefix;
      mqtt =
          MqttClient.builder()
              .useMqttVersion3()
              .serverHost("127.0.0.1")
              .serverPort(port)
              .buildAsync();
      mqtt.connect().join();
      publish(
          ModelEverest.METER + "e2m/stop_transaction",
          "{\"headers\": {\"replyTo\": \"" + STALE_REPLY + "\"}, \"payload\": \"\"}",
          true);
      mqtt.subscribeWith()
          .topicFilter(prefix + "everest_api/1/+/+/m2e/#")
          .callback(
              message ->
                  receive(
                      message.getTopic().toString().substring(prefix.length()),
                      new String(message.getPayloadAsBytes(), UTF_8)))
          .send()
          .join();
    }

    ModelEverest start(Release release) {
      everest = new ModelEverest(release, millis(), (topic, text) -> publish(topic, text, false));
      clock.scheduleWithFixedDelay(() -> everest.tick(millis()), 0, 20, TimeUnit.MILLISECONDS);
      return everest;
    }

    private void receive(String topic, String payload) {
      heard.add(topic + " " + payload);
      if (everest != null) {
        everest.receive(topic, payload);
      }
    }

    private void publish(String topic, String payload, boolean retain) {
      mqtt.publishWith()
          .topic(prefix + topic)
          .payload(payload.getBytes(UTF_8))
          .retain(retain)
          .send();
    }

    boolean heard(String text) {
      return heard.stream().anyMatch(message -> message.contains(text));
    }

    private static long millis() {
      return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    @Override
    public void close() {
      mqtt.disconnect().join();
      clock.shutdownNow();
    }
  }
}
