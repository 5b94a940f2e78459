package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.mqtt.Json;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built jar between a simulator on a pseudo-terminal and a real broker. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "simulate makes pseudo-terminals only on Linux")
class ChargeIT {
  @TempDir private Path home;

  @ParameterizedTest
  @ValueSource(strings = {"yeti-v1", "yeti-v2"})
  void aWholeCharge(String board) throws Exception {
    String device = home.resolve("tty").toString();
    try (var broker = Broker.started();
        var client = new Client(broker.port());
        var yeti = Program.simulator(board, device);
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

      assertThat(bridge.terminate()).isZero();
      client.awaitLast("bridge/availability", "offline");
      assertThat(client.each("garage/event", "type"))
          .containsExactly("plugged", "session_started", "unplugged", "session_ended");
    }
  }
}
