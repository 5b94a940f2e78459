package evse2mqtt.integration.everest;

import evse2mqtt.config.EverestConfig;
import evse2mqtt.config.MqttConfig;
import evse2mqtt.mqtt.Guest;
import evse2mqtt.mqtt.GuestConnection;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Outbox;
import evse2mqtt.mqtt.Outgoing;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** EVerest's broker: as a guest on the bridge's own connection, or on a second one. */
public final class EverestConnection implements EverestBroker, Guest {
  private static final Logger LOG = LoggerFactory.getLogger(EverestConnection.class);

  private record Subscription(List<String> filters, Listener listener) {
    boolean matches(String topic) {
      return filters.stream().anyMatch(filter -> covers(filter, topic));
    }
  }

  private final EverestConfig config;
  private final Outbox outbox;
  private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
  private final AtomicBoolean toldOfRetained = new AtomicBoolean();
  private final AtomicBoolean toldOfSize = new AtomicBoolean();
  private @Nullable GuestConnection second;

  /**
   * @param bridges the outbox of the bridge's own connection
   */
  public EverestConnection(EverestConfig config, Outbox bridges) {
    this.config = config;
    outbox = config.broker() == null ? bridges : new Outbox();
  }

  /** Returns what the bridge's own connection must serve. */
  public List<Guest> start(String bridgeId) {
    MqttConfig broker = config.broker();
    if (broker == null) {
      return List.of(this);
    }
    // A dot is in no bridge's id, so this is never another bridge's client id.
    second = new GuestConnection(broker, "evse2mqtt-" + bridgeId + ".everest", outbox, this);
    second.start();
    return List.of();
  }

  /** Sends what is waiting, if that takes no longer. */
  public void close(Duration patience) throws InterruptedException {
    if (second != null) {
      second.close(patience);
    }
  }

  @Override
  public void subscribe(List<String> filters, Listener listener) {
    subscriptions.add(new Subscription(List.copyOf(filters), listener));
  }

  @Override
  public void publish(EverestMessage message) {
    outbox.accept(Outgoing.prompt(config.topicPrefix() + message.topic(), message.payload()));
  }

  /** None that another covers, since a broker may send a copy for each. */
  @Override
  public List<String> filters() {
    List<String> all =
        subscriptions.stream().flatMap(each -> each.filters().stream()).distinct().toList();
    return all.stream()
        .filter(one -> all.stream().noneMatch(other -> !other.equals(one) && covers(other, one)))
        .map(filter -> config.topicPrefix() + filter)
        .toList();
  }

  @Override
  public void connected() {
    subscriptions.forEach(each -> each.listener().connected());
  }

  @Override
  public void lost(String cause) {
    subscriptions.forEach(each -> each.listener().lost(cause));
  }

  @Override
  public boolean takes(Incoming message) {
    if (!message.topic().startsWith(config.topicPrefix())) {
      return false;
    }
    String topic = message.topic().substring(config.topicPrefix().length());
    List<Subscription> takers = subscriptions.stream().filter(each -> each.matches(topic)).toList();
    // In a line, a space would pass the end of the topic off as the payload.
    if (!takers.isEmpty() && topic.indexOf(' ') < 0 && isFit(message)) {
      var heard = new EverestMessage(topic, message.text());
      takers.forEach(each -> each.listener().received(heard));
    }
    return !takers.isEmpty();
  }

  private boolean isFit(Incoming message) {
    if (message.replayed()) {
      if (!toldOfRetained.getAndSet(true)) {
        LOG.warn(
            "Ignored a retained message on {}, since its age is unknown. Clear it by publishing"
                + " an empty retained message there.",
            message.topic());
      }
      return false;
    }
    boolean tooLong = message.payload().length > EverestMessage.MAX_PAYLOAD_BYTES;
    if (tooLong && !toldOfSize.getAndSet(true)) {
      LOG.warn(
          "Ignored a message of over {} bytes on {}.",
          EverestMessage.MAX_PAYLOAD_BYTES,
          message.topic());
    }
    return !tooLong;
  }

  private static boolean covers(String filter, String topic) {
    return filter.endsWith("/#")
        ? topic.regionMatches(0, filter, 0, filter.length() - 1)
        : filter.equals(topic);
  }
}
