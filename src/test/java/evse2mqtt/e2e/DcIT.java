package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.mqtt.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** DC charges with the built jar, a real broker, and the controllers in other processes. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "simulate makes pseudo-terminals only on Linux")
@Tag("slow")
class DcIT {
  private static final List<String> DC = List.of("ccs3", "chademo", "ccs2");

  @TempDir private Path home;

  private static Program simulator(String board, String link) throws IOException {
    return Program.jar("simulate", "--board", board, "--link", link, "--no-cars");
  }

  @Test
  void threePistolsOnOneBusAndAFourthOnAnotherChargeAtOnce() throws Exception {
    String socketcand = "socketcand://127.0.0.1:" + Broker.freePort() + "/can0";
    // A busy build machine can hold a process up for longer than a real controller's 200 ms.
    String yaml =
        """
        mqtt: {url: "%s"}
        evses:
          ccs3: {link: "slcan:BUS", pistol: 1, capture_file: ccs3.capture, RATINGS}
          chademo: {link: "slcan:BUS", pistol: 3, RATINGS}
          ccs2: {link: "%s", RATINGS}
          ac: {board: advantics, link: "slcan:BUS", output: ac, max_current_a: 16, controller_timeout_s: 2}
        """
            .replace(
                "RATINGS",
                "board: advantics, max_current_a: 40, max_voltage_v: 500, power_stage: sim,"
                    + " controller_timeout_s: 2, feedback_timeout_s: 2")
            .replace("BUS", home.resolve("bus").toString());
    try (var broker = Broker.started();
        var client = new Client(broker.port());
        var station = simulator("advantics-station", home.resolve("bus").toString());
        var other = simulator("advantics-v2", socketcand)) {
      Stream.of(station, other).forEach(program -> program.awaitOutput("A simulated"));
      try (var bridge = Program.bridge(home, yaml.formatted(broker.url(), socketcand))) {
        DC.forEach(evse -> client.awaitLast(evse + "/state", "'step':'waiting_for_vehicle'"));
        client.awaitLast("ccs3/info", "advantics-v3");
        client.awaitLast("ccs2/info", "advantics-v2");

        for (String pistol : List.of("1", "2")) {
          station.type("plug " + pistol);
        }
        station.type("plug 3", "plugged in");
        other.type("plug");
        client.call("chademo/command/start", "PRESS");
        DC.forEach(evse -> client.awaitLast(evse + "/telemetry", "'currents_a':[40.0]"));
        client.awaitStatus("ac", "charging");
        other.awaitLastLine("40 A");

        client.call("ccs2/command/set_current/solar", "25");
        other.awaitLastLine("25 A");
        other.type("full");
        client.call("chademo/command/stop", "PRESS");
        client.awaitLast("ccs2/session", "ended_by_board");
        client.awaitLast("chademo/session", "stopped");
        assertThat(client.payloads("ccs3/state"))
            .last()
            .asString()
            .contains("\"step\":\"charging\"");

        assertThat(bridge.terminate()).isZero();
      }
      for (String evse : DC) {
        JsonObject session = Json.object(client.awaitLast(evse + "/session", "'ended_at':'"));
        assertThat(session.get("energy_wh").getAsDouble()).isPositive();
        client.awaitLast(evse + "/board/Charge_Session_Finished", "Clean_Stop");
        assertThat(client.payloads(evse + "/event")).noneMatch(event -> event.contains("fault"));
      }
    }
    assertReplays();
  }

  private void assertReplays() throws Exception {
    try (var replay = Program.jar("replay", home.resolve("ccs3.capture").toString())) {
      assertThat(replay.exitStatus()).isZero();
      assertThat(replay.lines())
          .allMatch(line -> line.startsWith("{"))
          .anyMatch(line -> line.contains("\"step\":\"charging\""));
    }
  }
}
