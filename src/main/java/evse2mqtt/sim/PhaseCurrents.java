package evse2mqtt.sim;

import java.util.Set;

/** Amperes rms on each phase. */
public record PhaseCurrents(double l1, double l2, double l3) {
  public static final PhaseCurrents NONE = each(0);

  static PhaseCurrents each(double amperes) {
    return new PhaseCurrents(amperes, amperes, amperes);
  }

  /** The part that can flow while only these phases are live. */
  PhaseCurrents on(Set<MainsPhase> live) {
    return new PhaseCurrents(
        live.contains(MainsPhase.L1) ? l1 : 0,
        live.contains(MainsPhase.L2) ? l2 : 0,
        live.contains(MainsPhase.L3) ? l3 : 0);
  }

  public double of(MainsPhase phase) {
    return switch (phase) {
      case L1 -> l1;
      case L2 -> l2;
      case L3 -> l3;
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
