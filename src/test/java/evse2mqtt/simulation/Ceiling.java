package evse2mqtt.simulation;

/** The most that may be offered. Infinite where there is no such limit. */
record Ceiling(double amperes, double watts) {
  static final Ceiling NONE = new Ceiling(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  static Ceiling ofAmperes(double amperes) {
    return new Ceiling(amperes, NONE.watts);
  }

  static Ceiling ofWatts(double watts) {
    return new Ceiling(NONE.amperes, watts);
  }

  Ceiling lowest(Ceiling other) {
    return new Ceiling(Math.min(amperes, other.amperes), Math.min(watts, other.watts));
  }

  Ceiling highest(Ceiling other) {
    return new Ceiling(Math.max(amperes, other.amperes), Math.max(watts, other.watts));
  }

  boolean limitsWatts() {
    return Double.isFinite(watts);
  }

  double inAmperes(double wattsPerAmpere) {
    return Math.min(amperes, watts / wattsPerAmpere);
  }
}
