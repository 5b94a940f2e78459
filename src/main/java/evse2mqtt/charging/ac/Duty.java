package evse2mqtt.charging.ac;

import evse2mqtt.charging.Amperes;

/** A pilot duty cycle in hundredths of a percent, as the boards take it. */
public record Duty(int basisPoints) {
  /** Asks the car to agree its current by ISO 15118. */
  static final Duty DIGITAL = new Duty(500);

  private static final int LEAST_MA = 6_000;
  private static final int TOP_OF_LOWER_RANGE_MA = 51_000;
  private static final int BOTTOM_OF_UPPER_RANGE_MA = 52_500;
  private static final int MOST_MA = 80_000;

  /** Rounds down: a car must never be offered more than was allowed. */
  public static Duty offering(Amperes current) {
    // Plain integers: the optimising compiler of OpenJDK 17.0.15 can take the wrong branch when a
    // range is checked through two inlined calls such as Amperes.isBelow.
    int milli = current.milli();
    if (milli < LEAST_MA) {
      throw new IllegalArgumentException("No duty cycle offers " + current);
    }
    if (milli > BOTTOM_OF_UPPER_RANGE_MA) {
      return new Duty(Math.min(milli, MOST_MA) / 25 + 6400);
    }
    return new Duty(Math.min(milli, TOP_OF_LOWER_RANGE_MA) / 6);
  }

  public float fraction() {
    return basisPoints / 10_000f;
  }
}
