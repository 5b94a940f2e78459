package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.mqtt.Json;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built jar between a simulator on a pseudo-terminal and a real broker. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "simulate makes pseudo-terminals only on Linux")
class ChargeIT {
  @TempDir private Path home;

  private Program simulator(String board, String link) throws IOException {
    Program simulator = Program.jar("simulate", "--board", board, "--link", link, "--no-cars");
    simulator.awaitOutput("A simulated");
    return simulator;
  }

  @ParameterizedTest
  @ValueSource(strings = {"yeti-v1", "yeti-v2"})
  void aWholeChargeAndAShutdownUnderLoad(String board) throws Exception {
    String device = home.resolve("tty").toString();
    try (var broker = Broker.started();
        var client = new Client(broker.port());
        var yeti = simulator(board, device);
        var bridge =
            Program.bridge(
                home,
                """
                mqtt: {url: "%s"}
                evses:
                  garage: {board: yeti, link: "%s", max_current_a: 16, cable_current_a: 20, authorization: required}
                """
                    .formatted(broker.url(), device))) {
      client.awaitStatus("garage", "available");
      client.awaitLast("garage/info", "'protocol':'" + board + "'");
      yeti.type("plug");
      client.awaitLast("garage/state", "'reason':'not_authorized'");

      JsonObject limited =
          client.call("garage/command/set_current", "{\"value\": 20, \"id\": \"abc\"}");
      assertThat(limited.toString())
          .contains("\"id\":\"abc\"", "\"outcome\":\"limited\"", "\"effective\":16.0");
      assertThat(client.awaitLast("garage/result", "abc")).isEqualTo(limited.toString());
      client.call("garage/command/set_current/solar", "12");
      assertThat(yeti.lines()).noneMatch(line -> line.contains("%"));
      client.call("garage/command/authorize", "04A1B2");
      yeti.awaitLastLine("live on 3 at 12 A, locked");
      client.awaitStatus("garage", "charging");
      client.awaitLast("garage/telemetry", "'power_w':82");

      client.publish("garage/command/set_enabled", "OFF", false);
      yeti.awaitLastLine("pilot +12 V, dead");
      client.publish("garage/command/set_enabled", "ON", false);
      yeti.awaitLastLine("live on 3 at 12 A");
      yeti.type("unplug");
      JsonObject session =
          Json.object(client.awaitLast("garage/session", "'stop_reason':'unplugged'"));
      assertThat(session.get("token").getAsString()).isEqualTo("04A1B2");
      assertThat(session.get("energy_wh").getAsDouble()).isPositive();

      shutDownUnderLoad(client, yeti, bridge);
    }
  }

  private static void shutDownUnderLoad(Client client, Program yeti, Program bridge)
      throws Exception {
    client.call("garage/command/authorize", "second");
    yeti.type("plug simplified");
    client.awaitStatus("garage", "charging");
    assertThat(bridge.terminate()).isZero();
    yeti.awaitLastLine("car attached, pilot +12 V, dead, unlocked");
    client.awaitLast("bridge/availability", "offline");
    assertThat(client.payloads("garage/availability")).endsWith("online", "offline");
    assertThat(client.payloads("garage/session")).last().asString().contains("shutdown");
    assertThat(client.payloads("garage/event"))
        .extracting(event -> Json.object(event).get("type").getAsString())
        .containsExactly(
            "plugged",
            "session_started",
            "unplugged",
            "session_ended",
            "plugged",
            "session_started",
            "session_ended");
  }

  @Test
  void aMissingOrUnpluggedBoardIsRetriedAndDisturbsNoOther() throws Exception {
    String device = home.resolve("tty").toString();
    String tcp = "tcp://127.0.0.1:" + Broker.freePort();
    try (var broker = Broker.started();
        var client = new Client(broker.port());
        var bridge =
            Program.bridge(
                home,
                """
                mqtt: {url: "%s"}
                evses:
                  serial: {board: yeti, link: "%s", max_current_a: 16}
                  network: {board: yeti, link: "%s", max_current_a: 16}
                  other: {board: yeti, link: sim, max_current_a: 16}
                """
                    .formatted(broker.url(), device, tcp))) {
      client.awaitLast("serial/state", "does not exist");
      client.awaitLast("network/state", "cannot be reached");
      client.call("other/sim/plug", "");
      client.awaitStatus("other", "charging");

      for (int round = 0; round < 2; round++) {
        try (var first = simulator("yeti", device);
            var second = simulator("yeti-v1", tcp)) {
          client.awaitStatus("serial", "available");
          client.awaitStatus("network", "available");
          assertThat(first.terminate() + second.terminate()).isZero();
        }
        client.awaitLast("serial/state", "'reason':'link_down'");
        client.awaitLast("network/state", "'reason':'link_down'");
      }
      assertThat(
              client.payloads("other/state").stream()
                  .dropWhile(state -> !state.contains("\"status\":\"charging\"")))
          .allMatch(state -> state.contains("\"status\":\"charging\""));
      assertThat(bridge.terminate()).isZero();
    }
  }
}
