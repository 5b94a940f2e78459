package evse2mqtt.sim;

/** Amperes rms on each phase. */
public record PhaseCurrents(double l1, double l2, double l3) {
  public static final PhaseCurrents NONE = each(0);

  static PhaseCurrents each(double amperes) {
    return new PhaseCurrents(amperes, amperes, amperes);
  }

  /** The part that can flow while only so many phases are live. */
  PhaseCurrents on(int livePhases) {
    return switch (livePhases) {
      case 0 -> NONE;
      case 1 -> new PhaseCurrents(l1, 0, 0);
      default -> this;
    };
  }

  public double highest() {
    return Math.max(l1, Math.max(l2, l3));
  }

  /** What is left of three currents 120 degrees apart. */
  public double neutral() {
    return Math.sqrt((Math.pow(l1 - l2, 2) + Math.pow(l2 - l3, 2) + Math.pow(l3 - l1, 2)) / 2);
  }

  double sum() {
    return l1 + l2 + l3;
  }
}
