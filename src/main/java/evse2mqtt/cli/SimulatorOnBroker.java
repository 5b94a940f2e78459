package evse2mqtt.cli;

import evse2mqtt.config.BrokerUrl;
import evse2mqtt.config.EverestConfig;
import evse2mqtt.config.MqttConfig;
import evse2mqtt.config.Tls;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.integration.everest.EverestConnection;
import evse2mqtt.integration.everest.station.StationLink;
import evse2mqtt.link.ForwardingLink;
import evse2mqtt.mqtt.Outbox;
import java.util.List;
import java.util.UUID;

/** Puts a simulated EVerest on a broker, where any client finds it. */
final class SimulatorOnBroker {
  private SimulatorOnBroker() {}

  static SimulatorPort open(String text) throws ConfigException {
    BrokerUrl url;
    try {
      url = BrokerUrl.parse(text);
    } catch (IllegalArgumentException e) {
      throw new ConfigException("--link must be a broker, such as mqtt://localhost:1883.");
    }
    var broker = new MqttConfig(url, false, MqttConfig.DEFAULT_BASE_TOPIC, null, null, Tls.SYSTEM);
    var connection = new EverestConnection(new EverestConfig(broker, ""), new Outbox());
    return new SimulatorPort(
        url.toString(),
        new ForwardingLink(new StationLink("host", connection, List.of("everest_api/#"))) {
          @Override
          public void start(Listener listener) {
            super.start(listener);
            connection.start(UUID.randomUUID().toString());
          }
        },
        () -> {});
  }
}
