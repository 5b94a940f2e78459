package evse2mqtt.e2e;

import static evse2mqtt.e2e.Program.patiently;
import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.board.yeti.sim.YetiSimulators;
import evse2mqtt.field.ServedBoard;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Ways in which other chargers have lost touch with their broker, each by its name. */
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class BrokerPitfallsIT {
  private static final String GARAGE =
      "evses: {garage: {board: yeti, link: sim, max_current_a: 16}}";

  @TempDir private Path home;

  @Test
  @DisplayName("reconnect")
  void reconnectKeepsTryingAndEachTimeLogsInLeavesAWillAndSubscribes() throws Exception {
    try (var broker = Broker.started();
        var client = new Client(broker.port());
        var network = new Relay(broker);
        var bridge =
            Program.bridge(
                home,
                "mqtt: {url: '"
                    + network.url()
                    + "', username: alice, password: hunter2}\n"
                    + GARAGE)) {
      for (int connection = 1; connection <= 3; connection++) {
        int refusals = network.refusals().size();
        network.cut();
        patiently().until(() -> network.refusals().size() > refusals);
        network.mend();
        bridge.awaitOutput("Connected to", connection);
        assertThat(client.call("garage/command/set_current", "10").toString()).contains("applied");
      }
      assertThat(network.calls())
          .hasSizeGreaterThanOrEqualTo(3)
          .allSatisfy(
              call ->
                  assertThat(call.hello())
                      .containsSubsequence(
                          "evse2mqtt/bridge/availability", "offline", "alice", "hunter2"));

      client.awaitLast("bridge/availability", "online");
      bridge.kill();
      client.awaitLast("bridge/availability", "offline");
    }
  }

  @Test
  @DisplayName("offline-publish")
  @EnabledOnOs(OS.LINUX)
  void offlinePublishHoldsNoChargeUpAndKeepsTheNewestStateAndEveryEvent() throws Exception {
    try (var broker = Broker.started();
        var client = new Client(broker.port());
        var network = new Relay(broker);
        var board = ServedBoard.start(YetiSimulators.v2());
        var bridge =
            Program.bridge(
                home, network.yaml() + GARAGE.replace("sim", board.device().toString()))) {
      bridge.awaitOutput("No car is plugged in");
      board.act("plug", "");
      bridge.awaitOutput("Charging.");
      assertThat(board.outlet()).contains("live");

      network.mend();

      client.awaitLast("garage/event", "session_started");
      assertThat(client.each("garage/event", "type")).containsExactly("plugged", "session_started");
      assertThat(client.each("garage/state", "status")).containsOnly("charging");
    }
  }

  @Test
  @DisplayName("broker-forgot")
  void brokerForgotItsRetainedMessagesOrHoldsTheWillAndIsToldEverythingAgain() throws Exception {
    try (var broker = Broker.started();
        var bridge = Program.bridge(home, broker.yaml() + GARAGE)) {
      try (var client = new Client(broker.port())) {
        client.awaitStatus("garage", "available");
        client.call("garage/sim/plug", "manual");
        client.awaitLast("garage/session", "garage-1");
      }
      broker.close();

      try (var client = new Client(broker.start().port())) {
        client.awaitLast("bridge/availability", "online");
        client.awaitLast("bridge/info", "garage");
        client.awaitLast("bridge/health", "'broker_reconnects':1");
        client.awaitLast("garage/availability", "online");
        client.awaitLast("garage/info", "yeti");
        client.awaitLast("garage/state", "'session_id':'garage-1'");
        client.awaitLast("garage/telemetry", "energy_wh");
        client.awaitLast("garage/session", "garage-1");

        client.publish("bridge/availability", "offline", true);
        patiently()
            .untilAsserted(
                () ->
                    assertThat(client.payloads("bridge/availability"))
                        .endsWith("offline", "online"));
      }
    }
  }

  @Test
  @DisplayName("twin-client")
  void twinClientIsBackedOffFromAndNamedAndDefaultIdsAreStableAndDistinct() throws Exception {
    try (var broker = Broker.started();
        var network = new Relay(broker).mend();
        var elsewhere = new Relay(broker).mend();
        var bridge = Program.bridge(home, network.yaml() + GARAGE);
        var other =
            Program.bridge(
                home.resolve("other"),
                "mqtt: {url: '" + elsewhere.url() + "', base_topic: other}\n" + GARAGE)) {
      other.awaitOutput("Connected to");
      other.kill();
      try (var otherAgain = Program.jar("run", "--config", home + "/other/bridge.yaml")) {
        for (int eviction = 1; eviction <= 3; eviction++) {
          bridge.awaitOutput("Connected to", eviction);
          long evictedAt = System.nanoTime();
          Client.evict(clientIds(network).get(0), broker.port());
          bridge.awaitOutput("Connected to", eviction + 1);

          List<Relay.Call> calls = network.calls();
          assertThat(Duration.ofNanos(calls.get(eviction).atNanos() - evictedAt))
              .isGreaterThanOrEqualTo(ofMillis(250L << eviction));
          assertThat(calls).filteredOn(call -> !call.caller().isClosed()).hasSize(1);
        }
        otherAgain.awaitOutput("Connected to");
      }

      assertThat(bridge.awaitOutput("another bridge"))
          .contains(clientIds(network).get(0), "bridge_id");
      assertThat(clientIds(network)).hasSize(1);
      assertThat(clientIds(elsewhere)).hasSize(1).doesNotContainAnyElementsOf(clientIds(network));
    }
  }

  private static List<String> clientIds(Relay network) {
    Pattern id = Pattern.compile("evse2mqtt-\\w+");
    return network.calls().stream()
        .map(call -> id.matcher(call.hello()).results().findFirst().orElseThrow().group())
        .distinct()
        .toList();
  }

  @Test
  @DisplayName("retained-command")
  void retainedCommandCountsOnlyWhileItIsLive() throws Exception {
    try (var broker = Broker.started();
        var client = new Client(broker.port())) {
      client.publish("garage/command/set_enabled", "false", true);
      try (var bridge = Program.bridge(home, broker.yaml() + GARAGE)) {
        bridge.awaitOutput("mosquitto_pub -r -n -t 'evse2mqtt/garage/command/set_enabled'");
        client.awaitLast("garage/result", "'reason':'retained'");
        client.awaitLast("garage/state", "'enabled':true");
        client.publish("garage/command/set_enabled", "false", true);
        client.awaitLast("garage/state", "'enabled':false");
      }
    }
  }
}
