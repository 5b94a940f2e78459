package evse2mqtt.mqtt;

import evse2mqtt.config.Names;
import evse2mqtt.json.Lenient;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out, before anything is published, whether another bridge is live on this base topic. A
 * retained {@code online} proves nothing: it may have outlived its bridge in a broker's database.
 */
final class RivalCheck {
  /** For the whole check, which counts towards the 5 s in which a bridge must be back. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private final String base;
  private final String bridgeId;
  private final CountDownLatch echoed = new CountDownLatch(1);
  private final CountDownLatch answered = new CountDownLatch(1);
  private volatile boolean looksOnline;
  private volatile @Nullable String otherId;

  RivalCheck(String base, String bridgeId) {
    this.base = base;
    this.bridgeId = bridgeId;
  }

  void hear(Incoming message) {
    if (message.topic().equals(Topic.BRIDGE_AVAILABILITY.under(base))) {
      looksOnline = message.text().equals(BridgeConnection.ONLINE);
    } else if (message.topic().equals(Topic.BRIDGE_PROBE.under(base))
        && message.text().equals(bridgeId)) {
      echoed.countDown();
    } else if (message.topic().equals(Topic.BRIDGE_INFO.under(base))) {
      idIn(message.text())
          .filter(id -> !id.equals(bridgeId))
          .ifPresent(
              id -> {
                otherId = id;
                if (!message.replayed()) {
                  answered.countDown();
                }
              });
    }
  }

  /** The id of a live rival, if there is one. */
  Optional<String> run(BrokerSession session) throws IOException, InterruptedException {
    session.subscribe(
        Stream.of(Topic.BRIDGE_AVAILABILITY, Topic.BRIDGE_INFO, Topic.BRIDGE_PROBE)
            .map(topic -> topic.under(base))
            .toList());
    session.publish(
        new Outgoing(Topic.BRIDGE_PROBE.under(base), Topic.BRIDGE_PROBE.delivery(), () -> bridgeId),
        null,
        failure -> {});
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    // Retained messages come before our own probe does.
    boolean heardAll = await(echoed, deadline);
    boolean suspicious = !heardAll || (looksOnline && otherId != null);
    return suspicious && await(answered, deadline)
        ? Optional.ofNullable(otherId)
        : Optional.empty();
  }

  private static boolean await(CountDownLatch latch, long deadline) throws InterruptedException {
    return latch.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
  }

  private static Optional<String> idIn(String info) {
    return Optional.ofNullable(Lenient.text(Json.object(info), "bridge_id")).filter(Names::isLevel);
  }
}
