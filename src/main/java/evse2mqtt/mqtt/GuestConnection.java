package evse2mqtt.mqtt;

import evse2mqtt.config.MqttConfig;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A connection to another broker, for one guest. Like the bridge's own, it tries for ever. */
public final class GuestConnection {
  private static final Logger LOG = LoggerFactory.getLogger(GuestConnection.class);

  private final MqttConfig config;
  private final String clientId;
  private final Outbox outbox;
  private final Guest guest;
  private final Backoff backoff = new Backoff();
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread thread = new Thread(this::keepConnected, "mqtt-guest");
  private final Set<String> refusals = ConcurrentHashMap.newKeySet();
  private @Nullable String lastComplaint;

  public GuestConnection(MqttConfig config, String clientId, Outbox outbox, Guest guest) {
    this.config = config;
    this.clientId = clientId;
    this.outbox = outbox;
    this.guest = guest;
  }

  public void start() {
    thread.setDaemon(true);
    thread.start();
  }

  private void keepConnected() {
    try {
      Duration wait;
      do {
        var session = new BrokerSession(config, clientId, outbox::wake);
        try {
          wait = serve(session);
        } catch (IOException e) {
          complain("Cannot connect to " + config.url() + ": " + e.getMessage() + ".");
          wait = backoff.afterFailure();
        }
        session.disconnect();
      } while (!closing.await(wait.toMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns how long to wait before the next attempt. */
  private Duration serve(BrokerSession session) throws IOException, InterruptedException {
    session.connect(null, guest::takes);
    long connectedAt = System.nanoTime();
    try {
      // First, since the guest may have to answer the first message that it hears.
      outbox.connected();
      session.subscribe(guest.filters(), false);
      lastComplaint = null;
      LOG.info("Connected to {}.", config.url());
      guest.connected();
      pump(session);
    } finally {
      outbox.disconnected();
    }
    session.loss().ifPresent(cause -> complain("Lost " + config.url() + ": " + cause + "."));
    Duration lasted = Duration.ofNanos(System.nanoTime() - connectedAt);
    return session.wasTakenOver() ? backoff.afterTakeover(lasted) : backoff.afterHangUp(lasted);
  }

  private void pump(BrokerSession session) throws InterruptedException {
    while (session.loss().isEmpty() && !(closing.getCount() == 0 && outbox.isEmpty())) {
      Outgoing message = outbox.next(Duration.ofMillis(250));
      if (message != null) {
        session.publish(message, null, failure -> settle(message, failure));
      }
    }
  }

  private void settle(Outgoing message, @Nullable String failure) {
    outbox.settled(message, failure == null);
    if (failure != null && refusals.add(failure)) {
      LOG.warn("A message on {} was not taken: {}.", message.topic(), failure);
    }
  }

  /** Says each thing once, since an outage can last for days. */
  private void complain(String message) {
    if (!message.equals(lastComplaint)) {
      lastComplaint = message;
      LOG.warn("{} Trying again.", message);
      guest.lost(message);
    }
  }

  /** Sends what is waiting, if that takes no longer. */
  public void close(Duration patience) throws InterruptedException {
    closing.countDown();
    outbox.wake();
    thread.join(Math.max(1, patience.toMillis()));
  }
}
