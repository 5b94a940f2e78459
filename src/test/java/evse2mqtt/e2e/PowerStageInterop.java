package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example program as the power stage, over Mosquitto with Debian's paho-mqtt. */
class PowerStageInterop {
  @TempDir private Path home;

  @Test
  void theExampleChargesAVehicleAndItsDeathStopsTheCharge() throws Exception {
    try (var broker = Broker.started();
        var client = new Client(broker.port());
        var bridge =
            Program.bridge(
                home,
                Files.readString(Path.of("examples/dc.yaml"))
                        .replace("mqtt://localhost:1883", broker.url())
                    + "    controller_timeout_s: 2\n    feedback_timeout_s: 2\n")) {
      try (var stage =
          new Program(
              List.of(
                  "examples/power_stage.py", "127.0.0.1", "" + broker.port(), "evse2mqtt/fast"))) {
        client.awaitLast("fast/state", "'step':'waiting_for_vehicle'");
        client.call("fast/command/set_current", "60");
        client.call("fast/sim/plug", "");

        client.awaitLast("fast/telemetry", "'power_w':19800.0");
        assertThat(stage.lines()).isEmpty();
      }

      client.awaitLast("fast/state", "power_stage_silent");
      client.awaitLast("fast/power_stage/setpoint", "'mode':'off'");
      client.awaitLast("fast/board/Emergency_Stop", "EVSE");
      assertThat(client.messages("fast/power_stage/setpoint"))
          .allMatch(message -> message.getQos() == 0 && !message.isRetained());
      assertThat(bridge.terminate()).isZero();
    }
  }
}
