package evse2mqtt.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A message from the broker.
 *
 * @param replayed the broker had it retained, so nobody is sending it now
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on once, and never compared.
public record Incoming(
    String topic,
    byte[] payload,
    boolean replayed,
    @Nullable String responseTopic,
    @Nullable ByteBuffer correlation) {

  public String text() {
    return new String(payload, UTF_8);
  }
}
