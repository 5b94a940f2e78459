package evse2mqtt.mqtt;

import evse2mqtt.config.MqttConfig;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A connection that is kept up for ever. A thread of its own connects, empties the outbox and
 * connects again, so that nobody else waits for the network.
 */
final class StandingConnection {
  private static final Logger LOG = LoggerFactory.getLogger(StandingConnection.class);
  private static final Duration TEND_EVERY = Duration.ofSeconds(10);
  private static final Duration AFTER_BAD_MESSAGE = Duration.ofMillis(250);
  private static final Duration AFTER_GIVING_WAY = Duration.ofSeconds(30);

  /** What is said on each connection, in this order. All is called on the connection's thread. */
  interface Script {
    /** Connects. False to give way, and try again much later. */
    boolean open(BrokerSession session) throws IOException, InterruptedException;

    /** The outbox is open by now, so the first message that is heard can be answered. */
    void subscribe(BrokerSession session) throws IOException, InterruptedException;

    /** At once, and then every 10 s. */
    default void tend() {}

    /** What it adds to the outbox is the last that is sent. */
    default void sayGoodbye() {}

    /** The connection was lost, or an attempt at one failed. The cause is a sentence. */
    void lost(String cause);
  }

  private final MqttConfig config;
  private final String clientId;
  private final Outbox outbox;
  private final Script script;
  private final Backoff backoff = new Backoff();
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread thread;
  private final Set<String> refusals = ConcurrentHashMap.newKeySet();
  private @Nullable String lastComplaint;
  private boolean choked;

  StandingConnection(
      String threadName, MqttConfig config, String clientId, Outbox outbox, Script script) {
    this.config = config;
    this.clientId = clientId;
    this.outbox = outbox;
    this.script = script;
    thread = new Thread(this::keepConnected, threadName);
  }

  void start() {
    thread.setDaemon(true);
    thread.start();
  }

  private void keepConnected() {
    try {
      Duration wait;
      do {
        var session = new BrokerSession(config, clientId, outbox::wake);
        try {
          wait = script.open(session) ? serve(session) : AFTER_GIVING_WAY;
        } catch (IOException e) {
          String cause = "Cannot connect to " + config.url() + ": " + e.getMessage() + ".";
          complain(cause + " Trying again.");
          script.lost(cause);
          wait = backoff.afterFailure();
        }
        choked |= session.chokedOnMessage();
        session.disconnect();
      } while (!closing.await(wait.toMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns how long to wait before the next attempt. */
  private Duration serve(BrokerSession session) throws IOException, InterruptedException {
    long connectedAt = System.nanoTime();
    try {
      outbox.connected();
      script.subscribe(session);
      lastComplaint = null;
      pump(session);
    } finally {
      outbox.disconnected();
    }

    Optional<String> loss = session.loss();
    if (loss.isPresent()) {
      String cause = "Lost " + config.url() + ": " + loss.get() + ".";
      LOG.warn("{} Charging goes on, unless its power stage is on the broker.", cause);
      script.lost(cause);
    }
    return session.chokedOnMessage()
        ? AFTER_BAD_MESSAGE
        : afterLoss(session, Duration.ofNanos(System.nanoTime() - connectedAt));
  }

  private Duration afterLoss(BrokerSession session, Duration lasted) {
    Duration wait =
        session.wasTakenOver() ? backoff.afterTakeover(lasted) : backoff.afterHangUp(lasted);
    if (backoff.suspectsTwin()) {
      LOG.warn(
          "The broker keeps hanging up. Unless it is restarting, another bridge is using the client"
              + " id {}. Give each its own bridge_id.",
          clientId);
    }
    return wait;
  }

  private void pump(BrokerSession session) throws InterruptedException {
    long tendAt = System.nanoTime();
    while (session.loss().isEmpty() && closing.getCount() > 0) {
      if (System.nanoTime() - tendAt >= 0) {
        tendAt = System.nanoTime() + TEND_EVERY.toNanos();
        script.tend();
      }
      sendNext(session, Duration.ofNanos(tendAt - System.nanoTime()));
    }
    if (session.loss().isEmpty()) {
      script.sayGoodbye();
    }
    while (session.loss().isEmpty() && !outbox.isEmpty()) {
      sendNext(session, Duration.ofMillis(1));
    }
  }

  private void sendNext(BrokerSession session, Duration patience) throws InterruptedException {
    Outgoing message = outbox.next(patience);
    if (message != null) {
      session.publish(message, null, failure -> settle(session, message, failure));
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

  /** Whether a connection has ever ended over a message that the client could not read. */
  boolean hasChoked() {
    return choked;
  }

  /** Says each thing once, since an outage can last for days. */
  void complain(String message) {
    if (!message.equals(lastComplaint)) {
      lastComplaint = message;
      LOG.warn("{}", message);
    }
  }

  /** Sends what is waiting, if that takes no longer. */
  void close(Duration patience) throws InterruptedException {
    closing.countDown();
    outbox.wake();
    thread.join(Math.max(1, patience.toMillis()));
  }
}
