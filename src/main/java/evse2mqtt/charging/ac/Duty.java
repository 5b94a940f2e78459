package evse2mqtt.charging.ac;

import evse2mqtt.charging.Amperes;

/** A pilot duty cycle in hundredths of a percent, as the boards take it. */
public record Duty(int basisPoints) {
  private static final Amperes LEAST = Amperes.of(6);
  private static final Amperes TOP_OF_LOWER_RANGE = Amperes.of(51);
  private static final Amperes BOTTOM_OF_UPPER_RANGE = Amperes.of(52.5);
  private static final Amperes MOST = Amperes.of(80);

  /** Rounds down: a car must never be offered more than was allowed. */
  public static Duty offering(Amperes current) {
    if (current.isBelow(LEAST)) {
      throw new IllegalArgumentException("No duty cycle offers " + current);
    }
    if (BOTTOM_OF_UPPER_RANGE.isBelow(current)) {
      return new Duty(current.atMost(MOST).milli() / 25 + 6400);
    }
    return new Duty(current.atMost(TOP_OF_LOWER_RANGE).milli() / 6);
  }

  public float fraction() {
    return basisPoints / 10_000f;
  }
}
