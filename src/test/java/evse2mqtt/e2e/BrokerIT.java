package evse2mqtt.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar against a broker that it shares with others. */
class BrokerIT {
  @TempDir private Path home;

  private Program bridge(String name, Broker broker) throws IOException {
    return Program.bridge(
        home.resolve(name),
        "mqtt: {url: '"
            + broker.url()
            + "'}\nevses: {"
            + name
            + ": {board: yeti, link: sim, max_current_a: 16}}");
  }

  @Test
  void aLiveBridgeKeepsItsBaseTopicButAStaleOnlineDoesNot() throws Exception {
    try (var broker = Broker.started();
        var client = new Client(broker.port())) {
      client.publish("bridge/info", "{\"bridge_id\": \"long-gone\"}", true);
      client.publish("bridge/availability", "online", true);
      try (var first = bridge("garage", broker)) {
        client.awaitStatus("garage", "available");
        try (var second = bridge("carport", broker)) {
          assertThat(second.exitStatus()).isEqualTo(2);
          second.awaitLastLine("another mqtt.base_topic");
        }
        assertThat(client.payloads("bridge/availability")).containsOnly("online");
        assertThat(client.payloads("carport/state")).isEmpty();
        assertThat(first.terminate()).isZero();
      }
    }
  }

  @Test
  void whatWasDecidedSurvivesAKill() throws Exception {
    try (var broker = Broker.started();
        var client = new Client(broker.port())) {
      try (var bridge = bridge("garage", broker)) {
        client.awaitStatus("garage", "available");
        client.call("garage/command/set_current/person", "7");
        client.call("garage/command/emergency_stop", "");
        await()
            .until(
                () ->
                    Files.readString(home.resolve("garage/data/garage.state.json"))
                        .contains("emergency_stop"));
      }
      client.awaitLast("bridge/availability", "offline");
      try (var bridge = bridge("garage", broker);
          var late = new Client(broker.port())) {
        late.awaitLast("bridge/availability", "online");
        late.call("garage/command/set_enabled", "false");
        late.awaitLast("garage/state", "'enabled':false");
        assertThat(late.awaitLast("garage/state", "'status':'faulted'"))
            .contains("\"limited_by\":\"person\"");
        assertThat(late.messages("garage/info").get(0).isRetained()).isTrue();
      }
    }
  }

  @Test
  void aRetainedCommandWithAWildcardResponseTopicDoesNotLockTheBridgeOut() throws Exception {
    try (var broker = Broker.started()) {
      publishRetainedWithWildcardResponseTopic(broker.port());
      try (var bridge = bridge("garage", broker)) {
        bridge.awaitOutput("wildcard in its response topic");
        await()
            .atMost(Program.PATIENCE)
            .until(
                () ->
                    Program.jar("send", "garage", "emergency_stop", "--broker", broker.url())
                            .exitStatus()
                        == 0);
        assertThat(bridge.lines()).noneMatch(line -> line.contains("bridge_id"));
      }
    }
  }

  /** As raw MQTT 5, because client libraries refuse to. */
  private static void publishRetainedWithWildcardResponseTopic(int port) throws IOException {
    byte[] topic = "evse2mqtt/garage/command/stop".getBytes(UTF_8);
    try (var socket = new Socket("127.0.0.1", port)) {
      OutputStream out = socket.getOutputStream();
      InputStream in = socket.getInputStream();
      out.write(new byte[] {0x10, 14, 0, 4, 'M', 'Q', 'T', 'T', 5, 2, 0, 60, 0, 0, 1, 'x'});
      assertThat(in.readNBytes(in.readNBytes(2)[1])).as("CONNACK").startsWith(0, 0);
      out.write(new byte[] {0x33, (byte) (topic.length + 10), 0, (byte) topic.length});
      out.write(topic);
      out.write(new byte[] {0, 1, 4, 8, 0, 1, '#', '1'});
      assumeTrue(in.read() == 0x40, "this broker refuses such a message itself");
    }
  }

  @Test
  void anAbsentSubscriberDoesNotClogTheEmbeddedBroker() throws Exception {
    int port = Broker.freePort();
    String yaml =
        "mqtt: {embedded_port: "
            + port
            + "}\nevses: {garage: {board: yeti, link: sim, max_current_a: 16}}";
    try (var bridge = Program.bridge(home, yaml)) {
      bridge.awaitOutput("Connected to");
      var options = new MqttConnectionOptions();
      options.setCleanStart(false);
      options.setSessionExpiryInterval(3600L);
      var absent =
          new MqttAsyncClient("tcp://127.0.0.1:" + port, "absent", new MemoryPersistence());
      absent.connect(options).waitForCompletion();
      absent.subscribe("ballast/#", 1).waitForCompletion();
      absent.disconnect().waitForCompletion();
      absent.close();

      try (var client = new Client(port)) {
        client.flood("ballast/x", 10_000, 8000);
        assertThat(client.call("garage/command/emergency_stop", "").toString()).contains("applied");
      }
    }
  }
}
