package evse2mqtt.site;

import evse2mqtt.charging.Amperes;
import java.util.function.IntUnaryOperator;

/** A current on each phase of the supply, in milliamperes. */
public record Load(int l1, int l2, int l3) {
  public static final int PHASES = 3;
  static final Load NONE = new Load(0, 0, 0);

  static Load of(IntUnaryOperator onPhase) {
    return new Load(onPhase.applyAsInt(0), onPhase.applyAsInt(1), onPhase.applyAsInt(2));
  }

  static Load even(Amperes current) {
    return of(phase -> current.milli());
  }

  /**
   * @param phase from 0
   */
  public int on(int phase) {
    return switch (phase) {
      case 0 -> l1;
      case 1 -> l2;
      default -> l3;
    };
  }

  Load plus(Load other) {
    return new Load(l1 + other.l1, l2 + other.l2, l3 + other.l3);
  }

  Load minus(Load other) {
    return new Load(l1 - other.l1, l2 - other.l2, l3 - other.l3);
  }

  Load atLeast(Load other) {
    return new Load(Math.max(l1, other.l1), Math.max(l2, other.l2), Math.max(l3, other.l3));
  }

  Load atMost(Load other) {
    return new Load(Math.min(l1, other.l1), Math.min(l2, other.l2), Math.min(l3, other.l3));
  }

  /** On any phase. */
  boolean exceeds(Load other) {
    return l1 > other.l1 || l2 > other.l2 || l3 > other.l3;
  }

  Amperes lowest() {
    return new Amperes(Math.min(l1, Math.min(l2, l3)));
  }
}
