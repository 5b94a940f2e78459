package evse2mqtt.sim;

/** The habits that a simulated car can have. */
enum CarKind {
  /** Does what the pilot says, within a second. */
  ORDINARY,
  /** Has a fixed resistor, so it is always in C, and draws until the relay opens. */
  SIMPLIFIED,
  /** Ignores PWM until the pilot has been away for a while. */
  SLEEPY,
  /** Takes nearly all the time allowed for a lower duty, and too long to stop. */
  SLOW_TO_STOP,
  /** Takes more than it is offered. */
  OVERDRAWING,
  /** Does nothing by itself. */
  MANUAL;

  /** What it settles at, on each phase, given an offer above zero. */
  double amperesAt(double offeredAmperes) {
    return switch (this) {
      case ORDINARY, SLEEPY, SLOW_TO_STOP -> Math.min(offeredAmperes, 32);
      case SIMPLIFIED -> Math.min(offeredAmperes, 10);
      case OVERDRAWING -> offeredAmperes * 1.3 + 1;
      case MANUAL -> 0;
    };
  }

  /** How long it takes to get from one current to another. */
  long reactionMillis(double fromAmperes, double toAmperes) {
    if (this == SLOW_TO_STOP && toAmperes < fromAmperes) {
      return toAmperes == 0 ? 10_000 : 4_500;
    }
    return 500;
  }
}
