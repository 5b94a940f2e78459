package evse2mqtt.site.live;

import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Outgoing;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes the newest message of one topic to the circuits' thread. So a flood costs no memory, and
 * no more parsing than once a step.
 */
final class Mailbox {
  /**
   * @param replayed the broker had it retained
   */
  record Letter(Supplier<String> payload, boolean replayed) {}

  private final AtomicReference<@Nullable Letter> newest = new AtomicReference<>();

  void put(Incoming message) {
    newest.set(new Letter(message::text, message.replayed()));
  }

  void put(Outgoing message) {
    newest.set(new Letter(message.payload(), false));
  }

  /** Null if nothing has come since the last time. */
  @Nullable Letter take() {
    return newest.getAndSet(null);
  }
}
