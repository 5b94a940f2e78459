package evse2mqtt.board.adi;

import evse2mqtt.board.framing.MeterFrames;
import evse2mqtt.board.framing.wire.Common;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The kit's meter speaks only while the relay is closed. This fills in the rest of the time. */
final class KitMeter {
  private static final double NOISE_WH = 0.5;
  private static final Duration STALE_AFTER = Duration.ofSeconds(3);
  private static final List<Double> NO_CURRENT = List.of(0.0, 0.0, 0.0);
  private static final List<Double> UNKNOWN = List.of(Double.NaN, Double.NaN, Double.NaN);

  private @Nullable Double counterWh;
  private double totalWh;
  private @Nullable MeterReading reading;

  void read(Common.PowerMeter meter, Moment now) {
    double counter =
        meter.getTotalWattHr() != 0
            ? meter.getTotalWattHr()
            : (double) meter.getWattHrL1() + meter.getWattHrL2() + meter.getWattHrL3();
    if (Double.isFinite(counter) && counter >= 0) {
      count(counter);
    }
    reading = MeterFrames.reading(meter, totalWh, now);
  }

  /** The counter may start again with each charge, or only at a boot. A fall shows either. */
  private void count(double counter) {
    double stepWh = counterWh == null ? 0 : counter - counterWh;
    if (stepWh >= 0 || stepWh <= -NOISE_WH) {
      totalWh += stepWh >= 0 ? stepWh : counter;
      counterWh = counter;
    }
  }

  @Nullable Double counterWh() {
    return counterWh;
  }

  void boardRebooted() {
    counterWh = 0.0;
  }

  MeterReading reading(Contactor relay, Moment now) {
    if (relay == Contactor.OPEN) {
      reading = null;
      return new MeterReading(
          now, totalWh, Double.NaN, 0, NO_CURRENT, UNKNOWN, Double.NaN, Map.of());
    }
    return reading != null && !now.isAtLeast(STALE_AFTER, reading.at())
        ? reading
        : new MeterReading(
            now, totalWh, Double.NaN, Double.NaN, UNKNOWN, UNKNOWN, Double.NaN, Map.of());
  }
}
