package evse2mqtt.e2e;

import static evse2mqtt.e2e.Program.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Discovery on the built jar, with a real broker's retained messages. */
class DiscoveryIT {
  private static final String GARAGE = "homeassistant/device/evse2mqtt-home-EVSE-garage/config";
  private static final String CARPORT = GARAGE.replace("garage", "carport");
  private static final String YETI = "{board: yeti, link: sim, max_current_a: 16, connector: %s}\n";

  @TempDir private Path home;

  private Program bridge(Broker broker, String evses) throws IOException {
    return Program.bridge(home, broker.yaml() + "bridge_id: home\nevses:\n" + evses);
  }

  @Test
  @DisplayName("broker-forgot")
  void brokerForgotOrHomeAssistantRestartedAndAllIsAnnouncedAgain() throws Exception {
    try (var broker = Broker.started()) {
      try (var bridge =
          bridge(
              broker,
              "  garage: " + YETI.formatted("socket") + "  carport: " + YETI.formatted("socket"))) {
        try (var client = new PlainClient(broker.port())) {
          patiently().until(() -> client.last(GARAGE).contains("temperature_l1"));
          int announced = client.all(GARAGE).size();
          int online = client.all("evse2mqtt/bridge/availability").size();

          client.publish("homeassistant/status", "online");

          patiently()
              .until(
                  () ->
                      client.all(GARAGE).size() > announced
                          && client.all("evse2mqtt/bridge/availability").size() > online);
        }

        broker.close();
        try (var client = new PlainClient(broker.start().port())) {
          assertThat(client.last(GARAGE)).contains("\"unlock\"");
          assertThat(client.last(CARPORT)).contains("\"unlock\"");
        }
        assertThat(bridge.terminate()).isZero();
      }

      try (var client = new PlainClient(broker.port());
          var bridge = bridge(broker, "  garage: " + YETI.formatted("tethered"))) {
        patiently()
            .until(
                () ->
                    client.last(CARPORT).isEmpty()
                        && client.last("evse2mqtt/carport/state").isEmpty());
        patiently()
            .until(
                () ->
                    client.all(GARAGE).stream()
                        .anyMatch(
                            config -> config.contains("\"unlock\":{\"platform\":\"button\"}")));
        patiently().until(() -> !client.last(GARAGE).contains("\"unlock\""));
        assertThat(bridge.terminate()).isZero();
      }
    }
  }
}
