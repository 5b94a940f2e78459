package evse2mqtt.charging;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a board's meter. A quantity that the board garbled, or does not measure, is NaN.
 *
 * @param energyWh never falls while the bridge runs, whatever the board's own counter does
 * @param exportedWh the same, for what has left the vehicle
 */
public record MeterReading(
    Moment at,
    double energyWh,
    double exportedWh,
    double powerW,
    List<Double> currentsA,
    List<Double> voltagesV,
    double frequencyHz,
    Map<String, Double> temperaturesC) {

  /** Less than this is meter noise. */
  private static final double FLOWING_A = 1.0;

  private static final Duration FRESH_FOR = Duration.ofMillis(1500);

  /** Of a board that measures nothing else. */
  public static MeterReading ofTemperatures(Map<String, Double> temperaturesC, Moment now) {
    return new MeterReading(
        now, Double.NaN, Double.NaN, Double.NaN, List.of(), List.of(), Double.NaN, temperaturesC);
  }

  public MeterReading takenAt(Moment other) {
    return new MeterReading(
        other, energyWh, exportedWh, powerW, currentsA, voltagesV, frequencyHz, temperaturesC);
  }

  public boolean anyPhaseAbove(double amperes) {
    for (double current : currentsA) {
      if (Math.abs(current) > amperes) {
        return true;
      }
    }
    return false;
  }

  public long phasesInUse() {
    return currentsA.stream().filter(current -> Math.abs(current) > FLOWING_A).count();
  }

  public static boolean showsCurrent(@Nullable MeterReading reading) {
    return reading != null && reading.anyPhaseAbove(FLOWING_A);
  }

  /** A meter that has gone quiet proves nothing about how long a current lasted. */
  public static boolean isFresh(@Nullable MeterReading reading, Moment now) {
    return reading != null && !now.isAtLeast(FRESH_FOR, reading.at());
  }
}
