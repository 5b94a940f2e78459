package evse2mqtt.mqtt;

import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A message for the broker.
 *
 * @param payload rendered only when it is sent, and off the control thread
 * @param settled run once the broker has answered, with yes or no
 */
public record Outgoing(
    String topic,
    Topic.Delivery delivery,
    Supplier<String> payload,
    @Nullable ByteBuffer correlation,
    Runnable settled) {
  Outgoing(
      String topic,
      Topic.Delivery delivery,
      Supplier<String> payload,
      @Nullable ByteBuffer correlation) {
    this(topic, delivery, payload, correlation, () -> {});
  }

  Outgoing(String topic, Topic.Delivery delivery, Supplier<String> payload) {
    this(topic, delivery, payload, null);
  }

  public static Outgoing prompt(String topic, String payload) {
    return new Outgoing(topic, Topic.Delivery.PROMPT, () -> payload);
  }

  /** For another bridge. Only the newest is sent, and none after an outage. */
  public static Outgoing perishable(String topic, String payload) {
    return new Outgoing(topic, Topic.Delivery.PERISHABLE, () -> payload);
  }

  public static Outgoing announcement(String topic, Supplier<String> payload) {
    return new Outgoing(topic, Topic.Delivery.ANNOUNCEMENT, payload);
  }
}
