package evse2mqtt.integration.ocpp.smart;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * A limit in amperes per phase, or in watts.
 *
 * @param phases how many may be used; null for all
 */
public record Rate(double value, Unit unit, @Nullable Integer phases) {
  public enum Unit {
    A,
    W
  }

  public static final Rate NOTHING = new Rate(0, Unit.A, null);

  /** We switch no phases, so a current that is meant for fewer is spread over all that are used. */
  public Rate over(int connected) {
    boolean spread = unit == Unit.A && phases != null && phases < connected;
    return new Rate(spread ? value * requireNonNull(phases) / connected : value, unit, null);
  }

  public double in(Unit other, Supply supply) {
    double own = over(supply.phases()).value;
    if (other == unit) {
      return own;
    }
    return other == Unit.W ? own * supply.wattsPerAmpere() : own / supply.wattsPerAmpere();
  }

  /** Null stands for no limit. */
  public static @Nullable Rate lower(@Nullable Rate one, @Nullable Rate other, Supply supply) {
    if (one == null || other == null) {
      return one == null ? other : one;
    }
    return one.in(Unit.A, supply) <= other.in(Unit.A, supply) ? one : other;
  }

  /** To OCPP's one decimal, and never up. */
  public static BigDecimal floored(double value) {
    // The first rounding only takes off what binary arithmetic has added.
    return BigDecimal.valueOf(value)
        .setScale(6, RoundingMode.HALF_EVEN)
        .setScale(1, RoundingMode.FLOOR);
  }
}
