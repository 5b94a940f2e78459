package evse2mqtt.integration.everest.station;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import evse2mqtt.json.Lenient;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The readings that EVerest passes on, with an energy that neither falls nor leaps. */
final class StationMeter {
  /** EVerest waits as long for a first reading. */
  private static final Duration STALE_AFTER = Duration.ofSeconds(5);

  /** A counter that falls by more was reset or replaced. */
  private static final double JITTER_WH = 10;

  /** So was one that rises by more than a coarse meter's step and all that could have flowed. */
  private static final double STEP_WH = 1000;

  private static final double MOST_WH_PER_SECOND = 100;
  private static final double BEYOND_ANY_METER = 1e12;

  private @Nullable MeterReading last;
  private double counterWh = Double.NaN;
  private double totalWh = Double.NaN;

  /**
   * @param inTransaction the older API tells of one up to a second late, so until then what flows
   *     is kept back for its session
   */
  void hear(JsonElement values, boolean inTransaction, Moment now) throws BadFrameException {
    double wh = number(values, "energy_Wh_import", "total");
    if (Double.isNaN(wh) || wh < 0) {
      throw new BadFrameException("a reading without its energy");
    }
    count(wh, now);
    MeterReading reading = reading(values, totalWh, now);
    last =
        last != null && !inTransaction && MeterReading.showsCurrent(reading)
            ? reading(values, last.energyWh(), now)
            : reading;
  }

  private void count(double wh, Moment now) {
    if (last == null) {
      totalWh = wh;
      counterWh = wh;
    } else if (wh > counterWh || wh < counterWh - JITTER_WH) {
      totalWh += gainSince(counterWh, wh, now.since(last.at()));
      counterWh = wh;
    }
  }

  /** What has flowed between two values of the counter; 0 if they cannot be compared. */
  static double gainSince(double beforeWh, double nowWh, Duration between) {
    double gainWh = nowWh - beforeWh;
    return gainWh > 0 && gainWh <= STEP_WH + MOST_WH_PER_SECOND * between.toSeconds() ? gainWh : 0;
  }

  private static MeterReading reading(JsonElement values, double energyWh, Moment now) {
    return new MeterReading(
        now,
        energyWh,
        Double.NaN,
        number(values, "power_W", "total"),
        perLine(values, "current_A"),
        perLine(values, "voltage_V"),
        number(values, "frequency_Hz", "L1"),
        Map.of());
  }

  private static List<Double> perLine(JsonElement values, String quantity) {
    boolean direct =
        Lenient.number(values, quantity, "DC") != null
            && Lenient.number(values, quantity, "L1") == null;
    return (direct ? Stream.of("DC") : Stream.of("L1", "L2", "L3"))
        .map(line -> number(values, quantity, line))
        .toList();
  }

  private static double number(JsonElement values, String quantity, String line) {
    double value = requireNonNullElse(Lenient.number(values, quantity, line), Double.NaN);
    return Math.abs(value) < BEYOND_ANY_METER ? value : Double.NaN;
  }

  @Nullable MeterReading fresh(Moment now) {
    return last == null || now.isAtLeast(STALE_AFTER, last.at()) ? null : last;
  }

  /** The meter's own count; null before its first reading. */
  @Nullable Double counterWh() {
    return last == null ? null : counterWh;
  }
}
