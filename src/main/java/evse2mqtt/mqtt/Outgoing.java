package evse2mqtt.mqtt;

import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A message for the broker.
 *
 * @param payload rendered only when it is sent, and off the control thread
 */
public record Outgoing(
    String topic,
    Topic.Delivery delivery,
    Supplier<String> payload,
    @Nullable ByteBuffer correlation) {

  Outgoing(String topic, Topic.Delivery delivery, Supplier<String> payload) {
    this(topic, delivery, payload, null);
  }
}
