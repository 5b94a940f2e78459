package evse2mqtt.charging;

import java.util.List;

/**
 * All limits at one moment, and what they come to.
 *
 * @param limits the bridge's own come first; empty only where it sets no current
 * @param minimum the least current that a charge can run on
 */
public record Allowance(List<LimitInForce> limits, Amperes minimum, double wattsPerAmpere) {

  static final Allowance NONE_APPLIES = new Allowance(List.of(), Amperes.ZERO, 0);

  public boolean applies() {
    return !limits.isEmpty();
  }

  /** The lowest limit; of equal ones, the first. */
  public LimitInForce binding() {
    LimitInForce lowest = limits.get(0);
    for (LimitInForce limit : limits) {
      lowest = limit.current().isBelow(lowest.current()) ? limit : lowest;
    }
    return lowest;
  }

  public Amperes current() {
    return binding().current();
  }

  /** What the installation's own limit comes to; 0 where the bridge sets no current. */
  public double ratedWatts() {
    return applies() ? limits.get(0).current().value() * wattsPerAmpere : 0;
  }

  public boolean isTooLow() {
    return applies() && current().isBelow(minimum);
  }

  /** The lowest limit given in watts, whatever the number of phases; infinite if there is none. */
  public double powerBudgetW() {
    double budget = Double.POSITIVE_INFINITY;
    for (LimitInForce limit : limits) {
      if (limit.powerW() != null) {
        budget = Math.min(budget, limit.powerW());
      }
    }
    return budget;
  }
}
