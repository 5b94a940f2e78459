package evse2mqtt.charging.dc;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Observation;
import org.jspecify.annotations.Nullable;

/**
 * The voltage by which limits in watts become amperes. It is never under the real one, and moves in
 * steps, so that the state does not change with every reading.
 */
final class PowerVoltage {
  private static final double STEP_V = 2;

  /** No battery is this low, so the output is not yet connected to one. */
  private static final double LEAST_V = 50;

  private final DcRules rules;
  private double volts;

  PowerVoltage(DcRules rules) {
    this.rules = rules;
    volts = rules.maxVoltageV();
  }

  Observation.Caps caps(DcFacts facts, @Nullable Capacity capacity) {
    Feedback.Reading reading = facts.stage().reading();
    if (!facts.phase().isFrom(Phase.WAITING_FOR_CHARGE, Phase.ENDING)
        || reading == null
        || reading.voltageV() < LEAST_V) {
      volts =
          Math.min(
              rules.maxVoltageV(),
              requireNonNullElse(facts.visitor().maxVoltageV(), rules.maxVoltageV()));
    } else if (reading.voltageV() > volts || reading.voltageV() < volts - 3 * STEP_V) {
      volts = STEP_V * Math.ceil(reading.voltageV() / STEP_V + 0.5);
    }
    Double maxPowerW = rules.maxPowerW();
    Amperes rating = maxPowerW == null ? null : Amperes.of(maxPowerW / volts);
    if (capacity != null) {
      Amperes now = Amperes.of(Math.min(capacity.maxCurrentA(), capacity.maxPowerW() / volts));
      rating = rating == null ? now : rating.atMost(now);
    }
    return new Observation.Caps(null, null, rating, volts);
  }
}
