package evse2mqtt.mqtt;

import evse2mqtt.config.MqttConfig;
import java.io.IOException;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A connection to another broker, for one guest. */
public final class GuestConnection {
  private static final Logger LOG = LoggerFactory.getLogger(GuestConnection.class);

  private final StandingConnection connection;

  public GuestConnection(MqttConfig config, String clientId, Outbox outbox, Guest guest) {
    connection =
        new StandingConnection("mqtt-guest", config, clientId, outbox, new Visit(config, guest));
  }

  public void start() {
    connection.start();
  }

  /** Sends what is waiting, if that takes no longer. */
  public void close(Duration patience) throws InterruptedException {
    connection.close(patience);
  }

  private record Visit(MqttConfig config, Guest guest) implements StandingConnection.Script {
    @Override
    public boolean open(BrokerSession session) throws IOException, InterruptedException {
      session.connect(null, guest::takes);
      return true;
    }

    @Override
    public void subscribe(BrokerSession session) throws IOException, InterruptedException {
      session.subscribe(guest.filters(), false);
      LOG.info("Connected to {}.", config.url());
      guest.connected();
    }

    @Override
    public void lost(String cause) {
      guest.lost(cause);
    }
  }
}
