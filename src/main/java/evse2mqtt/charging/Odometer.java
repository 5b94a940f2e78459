package evse2mqtt.charging;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** Lifetime energy: the remembered total plus what the meter has counted since. */
final class Odometer {
  private @Nullable Double totalWh;
  private @Nullable Double offsetWh;

  Odometer(@Nullable Double rememberedWh) {
    totalWh = rememberedWh;
  }

  /** The total according to this reading. */
  double update(double meterWh) {
    if (offsetWh == null) {
      offsetWh = totalWh == null ? 0 : totalWh - meterWh;
    }
    double total = Math.max(requireNonNullElse(totalWh, 0.0), offsetWh + meterWh);
    totalWh = total;
    return total;
  }

  /** Only before the first reading. */
  void add(double wh) {
    totalWh = totalWh == null ? null : totalWh + wh;
  }

  @Nullable Double totalWh() {
    return totalWh;
  }
}
