package evse2mqtt.mqtt;

import evse2mqtt.config.MqttConfig;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The bridge's one connection to its broker. A thread of its own connects, empties the outbox and
 * connects again, for ever, so that nobody else waits for the network.
 */
public final class BridgeConnection {
  static final String ONLINE = "online";
  static final String OFFLINE = "offline";

  private static final Logger LOG = LoggerFactory.getLogger(BridgeConnection.class);
  private static final Duration HEALTH_EVERY = Duration.ofSeconds(10);
  private static final Duration AFTER_BAD_MESSAGE = Duration.ofMillis(250);
  private static final Duration AFTER_CLASH = Duration.ofSeconds(30);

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
  private final Backoff backoff = new Backoff();
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread thread = new Thread(this::keepConnected, "mqtt");
  private final Set<String> refusals = ConcurrentHashMap.newKeySet();
  private volatile boolean announced;
  private long connections;

  /** An unreadable command that is also retained would end every connection, for ever. */
  private boolean avoidRetainedCommands;

  private volatile @Nullable String lastComplaint;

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
  }

  public void start() {
    publishInfo();
    thread.setDaemon(true);
    thread.start();
  }

  private void keepConnected() {
    try {
      Duration wait;
      do {
        var session = new BrokerSession(config, clientId(), outbox::wake);
        try {
          wait = serve(session);
        } catch (IOException e) {
          String cause = "Cannot connect to " + config.url() + ": " + e.getMessage() + ".";
          complain(cause + " Trying again.");
          guests.forEach(guest -> guest.lost(cause));
          wait = backoff.afterFailure();
        }
        avoidRetainedCommands |= session.chokedOnMessage();
        session.disconnect();
      } while (!closing.await(wait.toMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns how long to wait before the next attempt. */
  private Duration serve(BrokerSession session) throws IOException, InterruptedException {
    var rivals = new RivalCheck(config.baseTopic(), identity.bridgeId());
    var relayed = new RelayedCommands(config.baseTopic());
    session.connect(availability(OFFLINE), message -> hear(relayed.unwrap(message), rivals));
    Optional<String> rival = rivals.run(session);
    if (rival.isPresent()) {
      giveWay(session, rival.get());
      return AFTER_CLASH;
    }
    long connectedAt = System.nanoTime();
    try {
      // Before the missed events, which Home Assistant would otherwise take as from nobody.
      outbox.accept(availability(ONLINE));
      outbox.connected();
      session.subscribe(owner.filters(), !avoidRetainedCommands);
      for (String filter : relayed.filters()) {
        session.subscribeAsPublished(filter);
      }
      for (Guest guest : guests) {
        welcome(guest, session);
      }
      connections++;
      lastComplaint = null;
      LOG.info("Connected to {} with the base topic {}.", config.url(), config.baseTopic());
      announced = true;
      pump(session);
    } finally {
      announced = false;
      outbox.disconnected();
    }
    session
        .loss()
        .ifPresent(
            cause ->
                LOG.warn(
                    "Lost {}: {}. Charging goes on, unless its power stage is on the broker.",
                    config.url(),
                    cause));
    session.loss().ifPresent(this::tellGuestsOfLoss);
    if (session.chokedOnMessage()) {
      return AFTER_BAD_MESSAGE;
    }
    Duration lasted = Duration.ofNanos(System.nanoTime() - connectedAt);
    Duration wait =
        session.wasTakenOver() ? backoff.afterTakeover(lasted) : backoff.afterHangUp(lasted);
    if (backoff.suspectsTwin()) {
      LOG.warn(
          "The broker keeps hanging up. Unless it is restarting, another bridge is using the client"
              + " id {}. Give each its own bridge_id.",
          clientId());
    }
    return wait;
  }

  private void tellGuestsOfLoss(String cause) {
    guests.forEach(guest -> guest.lost("Lost " + config.url() + ": " + cause + "."));
  }

  private void welcome(Guest guest, BrokerSession session)
      throws IOException, InterruptedException {
    try {
      session.subscribe(guest.filters(), !avoidRetainedCommands);
    } catch (IOException e) {
      if (!session.isConnected()) {
        throw e;
      }
      if (refusals.add(guest.filters().toString())) {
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
      complain(message);
    }
  }

  private void pump(BrokerSession session) throws InterruptedException {
    long healthDue = System.nanoTime();
    boolean saidGoodbye = false;
    while (session.loss().isEmpty() && !(saidGoodbye && outbox.isEmpty())) {
      if (closing.getCount() == 0 && !saidGoodbye) {
        announced = false;
        saidGoodbye = true;
        outbox.accept(availability(OFFLINE));
      } else if (System.nanoTime() - healthDue >= 0 && !saidGoodbye) {
        healthDue = System.nanoTime() + HEALTH_EVERY.toNanos();
        var health = owner.health(new Counts(connections - 1, outbox.dropped()));
        outbox.accept(
            bridgeTopic(
                Topic.BRIDGE_HEALTH,
                BridgePayloads.HEALTH.write(health, Instant.now()).toString()));
      }
      Outgoing message = outbox.next(Duration.ofMillis(250));
      if (message != null) {
        session.publish(message, null, failure -> settle(session, message, failure));
      }
    }
  }

  private void settle(BrokerSession session, Outgoing message, @Nullable String failure) {
    // What fails because the connection is gone stays in the outbox.
    if (failure == null || session.isConnected()) {
      outbox.settled(message, failure == null);
      if (failure != null && refusals.add(failure)) {
        LOG.warn("A message on {} was not taken: {}.", message.topic(), failure);
      }
    }
  }

  private void hear(Incoming message, RivalCheck rivals) {
    String base = config.baseTopic();
    if (guests.stream().anyMatch(guest -> guest.takes(message))) {
      return;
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

  private String clientId() {
    return "evse2mqtt-" + identity.bridgeId();
  }

  /** Says each thing once, since an outage can last for days. */
  private void complain(String message) {
    if (!message.equals(lastComplaint)) {
      lastComplaint = message;
      LOG.warn("{}", message);
    }
  }

  /** Sends what is waiting and then {@code offline}. If time runs out, the will says it. */
  public void close(Duration patience) throws InterruptedException {
    closing.countDown();
    outbox.wake();
    thread.join(Math.max(1, patience.toMillis()));
  }
}
