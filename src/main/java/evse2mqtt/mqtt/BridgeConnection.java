package evse2mqtt.mqtt;

import evse2mqtt.config.MqttConfig;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The bridge's one connection to its broker: who it is, whether it is there, and what it hears. */
public final class BridgeConnection {
  static final String ONLINE = "online";
  static final String OFFLINE = "offline";

  private static final Logger LOG = LoggerFactory.getLogger(BridgeConnection.class);

  /** Counts since the start. */
  public record Counts(long reconnects, long dropped) {}

  /** The rest of the bridge, as the connection needs it. */
  public interface Owner {
    List<String> filters();

    /** On the network thread; must not block. */
    void command(Incoming message);

    BridgePayloads.Health health(Counts broker);

    /** Another bridge was live on the base topic at the first connection. */
    void baseTopicTaken(String message);
  }

  private final MqttConfig config;
  private final BridgePayloads.Identity identity;
  private final Outbox outbox;
  private final Owner owner;
  private final List<Guest> guests;
  private final StandingConnection connection;
  private final RelayedCommands relayed;
  private final Set<List<String>> refusedFilters = new HashSet<>();
  private volatile boolean announced;
  private long connections;

  public BridgeConnection(
      MqttConfig config,
      BridgePayloads.Identity identity,
      Outbox outbox,
      Owner owner,
      List<Guest> guests) {
    this.guests = guests;
    this.config = config;
    this.identity = identity;
    this.outbox = outbox;
    this.owner = owner;
    relayed = new RelayedCommands(config.baseTopic());
    connection =
        new StandingConnection(
            "mqtt", config, "evse2mqtt-" + identity.bridgeId(), outbox, new Presence());
  }

  public void start() {
    publishInfo();
    connection.start();
  }

  private final class Presence implements StandingConnection.Script {
    @Override
    public boolean open(BrokerSession session) throws IOException, InterruptedException {
      var rivals = new RivalCheck(config.baseTopic(), identity.bridgeId());
      session.connect(availability(OFFLINE), message -> hear(relayed.unwrap(message), rivals));
      Optional<String> rival = rivals.run(session);
      if (rival.isPresent()) {
        giveWay(session, rival.get());
        return false;
      }
      // Before the missed events, which Home Assistant would otherwise take as from nobody.
      outbox.accept(availability(ONLINE));
      return true;
    }

    @Override
    public void subscribe(BrokerSession session) throws IOException, InterruptedException {
      // An unreadable command that is also retained would end every connection, for ever.
      boolean withRetained = !connection.hasChoked();
      session.subscribe(owner.filters(), withRetained);
      for (String filter : relayed.filters()) {
        session.subscribeAsPublished(filter);
      }
      for (Guest guest : guests) {
        welcome(guest, session, withRetained);
      }
      connections++;
      LOG.info("Connected to {} with the base topic {}.", config.url(), config.baseTopic());
      announced = true;
    }

    @Override
    public void tend() {
      var health = owner.health(new Counts(connections - 1, outbox.dropped()));
      outbox.accept(
          bridgeTopic(
              Topic.BRIDGE_HEALTH, BridgePayloads.HEALTH.write(health, Instant.now()).toString()));
    }

    @Override
    public void sayGoodbye() {
      announced = false;
      outbox.accept(availability(OFFLINE));
    }

    @Override
    public void lost(String cause) {
      announced = false;
      guests.forEach(guest -> guest.lost(cause));
    }
  }

  private void welcome(Guest guest, BrokerSession session, boolean withRetained)
      throws IOException, InterruptedException {
    try {
      session.subscribe(guest.filters(), withRetained);
    } catch (IOException e) {
      if (!session.isConnected()) {
        throw e;
      }
      if (refusedFilters.add(guest.filters())) {
        LOG.warn(
            "Cannot subscribe to {}: {}. See the broker's access list.",
            guest.filters(),
            e.getMessage());
      }
    }
    guest.connected();
  }

  private void giveWay(BrokerSession session, String rival) throws InterruptedException {
    session.disconnect();
    String message =
        "The bridge %s is live on the base topic %s. Give this one another mqtt.base_topic."
            .formatted(rival, config.baseTopic());
    if (connections == 0) {
      owner.baseTopicTaken(message);
    } else {
      // It came while we were away. That is no reason to end a charge.
      connection.complain(message);
    }
  }

  private void hear(Incoming message, RivalCheck rivals) {
    String base = config.baseTopic();
    for (Guest guest : guests) {
      if (guest.takes(message)) {
        return;
      }
    }
    if (!message.topic().startsWith(base + "/bridge/")) {
      owner.command(message);
    } else if (!announced) {
      rivals.hear(message);
    } else if (message.topic().equals(Topic.BRIDGE_PROBE.under(base))) {
      publishInfo();
    } else if (message.topic().equals(Topic.BRIDGE_AVAILABILITY.under(base))
        && message.text().equals(OFFLINE)) {
      // The will of an earlier connection, or of a rival, has come late.
      outbox.accept(availability(ONLINE));
    }
  }

  private void publishInfo() {
    outbox.accept(bridgeTopic(Topic.BRIDGE_INFO, BridgePayloads.INFO.write(identity).toString()));
  }

  private Outgoing availability(String word) {
    return bridgeTopic(Topic.BRIDGE_AVAILABILITY, word);
  }

  private Outgoing bridgeTopic(Topic topic, String payload) {
    return new Outgoing(topic.under(config.baseTopic()), topic.delivery(), () -> payload);
  }

  /** Sends what is waiting and then {@code offline}. If time runs out, the will says it. */
  public void close(Duration patience) throws InterruptedException {
    connection.close(patience);
  }
}
