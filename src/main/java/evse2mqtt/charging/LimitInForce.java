package evse2mqtt.charging;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A limit as it acts at this moment, with watts converted and any fallback applied. */
public record LimitInForce(
    String source,
    Amperes current,
    @Nullable Double powerW,
    @Nullable Instant expiresAt,
    boolean lapsed) {

  static LimitInForce fixed(String source, Amperes current) {
    return new LimitInForce(source, current, null, null, false);
  }
}
