package evse2mqtt.charging;

import java.math.BigDecimal;

/** A current per phase, in whole milliamperes so that comparisons are exact. */
public record Amperes(int milli) implements Comparable<Amperes> {
  public static final Amperes ZERO = new Amperes(0);

  /** Rounds down, since this is mostly a limit. The nudge keeps 8.2 from becoming 8.199. */
  public static Amperes of(double amperes) {
    return new Amperes((int) Math.floor(amperes * 1000 + 1e-6));
  }

  public double value() {
    return milli / 1000.0;
  }

  public boolean isBelow(Amperes other) {
    return milli < other.milli;
  }

  public Amperes atMost(Amperes other) {
    return isBelow(other) ? this : other;
  }

  public Amperes atLeast(Amperes other) {
    return isBelow(other) ? other : this;
  }

  @Override
  public int compareTo(Amperes other) {
    return Integer.compare(milli, other.milli);
  }

  @Override
  public String toString() {
    return BigDecimal.valueOf(milli, 3).stripTrailingZeros().toPlainString() + " A";
  }
}
