package evse2mqtt.charging.ac;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Unbroken;
import org.jspecify.annotations.Nullable;

/** Tells when a car has drawn clearly more than the pilot signalled, for too long. */
final class OverCurrent {
  private static final double METER_NOISE_A = 0.5;
  private static final double TOLERANCE = 1.1;

  private final Offer offer;
  private final Unbroken excess;

  OverCurrent(AcRules rules, Offer offer) {
    this.offer = offer;
    excess = new Unbroken(rules.overCurrentAfter());
  }

  boolean trips(@Nullable MeterReading meter, Moment now) {
    Amperes offered = offer.highestOfLate(now);
    boolean tooMuch =
        meter != null
            && offered != null
            && meter.anyPhaseAbove((offered.value() + METER_NOISE_A) * TOLERANCE);
    return excess.holds(tooMuch, now) && MeterReading.isFresh(meter, now);
  }
}
