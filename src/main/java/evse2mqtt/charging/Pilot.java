package evse2mqtt.charging;

import org.jspecify.annotations.Nullable;

/** The control pilot's state, as IEC 61851-1 names it. */
public enum Pilot {
  /** No car. */
  A,
  /** A car is attached. */
  B,
  /** The car asks for power. */
  C,
  /** The car asks for power and needs ventilation. */
  D,
  /** Shorted or unpowered. */
  E,
  /** Held at -12 V by the board, which then cannot see the car. */
  F;

  public static boolean showsCar(@Nullable Pilot pilot) {
    return pilot == B || asksForPower(pilot);
  }

  public static boolean asksForPower(@Nullable Pilot pilot) {
    return pilot == C || pilot == D;
  }
}
