package evse2mqtt.integration.ocpp;

import evse2mqtt.config.MqttConfig;
import evse2mqtt.integration.ocpp.point.ChargePoint;
import evse2mqtt.integration.ocpp.tree.Tree;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Remote;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The connection to the broker. While there is none, commands are dropped and so time out. */
final class BrokerLink extends Reconnecting implements Tree.Publisher {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerLink.class);

  private final MqttConfig config;
  private final BlockingQueue<Consumer<ChargePoint>> inbox;
  private volatile @Nullable Remote connection;

  BrokerLink(MqttConfig config, BlockingQueue<Consumer<ChargePoint>> inbox) {
    super("ocpp-broker", Duration.ofSeconds(3));
    this.config = config;
    this.inbox = inbox;
  }

  @Override
  void serve(Runnable connected) throws IOException, InterruptedException {
    try (var remote = new Remote(config)) {
      remote.connect();
      remote.subscribe(Tree.filters(config.baseTopic()));
      connection = remote;
      connected.run();
      LOG.info("Connected to {}.", config.url());
      while (true) {
        Incoming message = remote.next(Duration.ofMillis(250));
        if (message != null) {
          inbox.put(point -> point.fromBroker(message.topic(), message.text(), message.replayed()));
        }
      }
    } catch (IOException e) {
      connection = null;
      inbox.put(ChargePoint::brokerLost);
      throw e;
    }
  }

  @Override
  public void publish(String topic, String payload) {
    Remote remote = connection;
    if (remote != null) {
      remote.tell(topic, payload);
    }
  }
}
