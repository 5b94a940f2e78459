package evse2mqtt.mqtt;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Limit;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.Names;
import java.time.Duration;
import java.util.function.Function;

/** Reads a limit. Its lifetime starts only when it is carried out. */
final class LimitPayload {
  /** Far beyond any charger. More is a mistake, such as milliamperes. */
  static final double MAX_A = 5000;

  private static final double MAX_W = 5_000_000;

  private LimitPayload() {}

  static Function<Moment, Limit> current(Payload payload, String source)
      throws BadCommandException {
    return limit(payload, source, new Limit.Current(Amperes.of(payload.number(MAX_A, "A"))));
  }

  static Function<Moment, Limit> power(Payload payload, String source) throws BadCommandException {
    return limit(payload, source, new Limit.Power(payload.number(MAX_W, "W")));
  }

  private static Function<Moment, Limit> limit(Payload payload, String source, Limit.Amount amount)
      throws BadCommandException {
    checkSource(source);
    Duration ttl = payload.ttl();
    Double fallbackA = payload.option("fallback_a", MAX_A, "A");
    if (fallbackA != null && ttl == null) {
      throw BadCommandException.badValue(
          "fallback_a needs ttl_s: without it the limit never lapses.");
    }
    Double phases = payload.option("phases", 3, "phases");
    if (phases != null && (ttl == null || (phases != 1 && phases != 3))) {
      throw BadCommandException.badValue("phases must be 1 or 3, and needs ttl_s.");
    }
    Amperes fallback = fallbackA == null ? null : Amperes.of(fallbackA);
    return now ->
        new Limit(
            source,
            amount,
            ttl == null ? null : new Limit.Lease(now.plus(ttl), fallback),
            phases != null && phases == 1);
  }

  static void checkSource(String source) throws BadCommandException {
    if (!Names.isLevel(source)) {
      throw new BadCommandException(
          "bad_source", "A source is one topic level, " + Names.LEVEL_IN_WORDS + ".");
    }
  }
}
