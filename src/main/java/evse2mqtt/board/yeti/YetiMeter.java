package evse2mqtt.board.yeti;

import evse2mqtt.board.framing.MeterFrames;
import evse2mqtt.board.framing.wire.Common;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Makes readings of the meter's messages, and a total that never falls of its energy counter. */
final class YetiMeter {
  /** The counter is a signed 32-bit number of 50.647 µWh. */
  private static final double COUNTER_SPAN_WH = 217_529.3;

  private static final double NOISE_WH = 1;
  private static final Duration STALE_AFTER = Duration.ofSeconds(5);

  private @Nullable Double counterWh;
  private double totalWh;
  private @Nullable MeterReading reading;

  void read(Common.PowerMeter meter, Moment now) {
    if (Float.isFinite(meter.getTotalWattHr())) {
      count(meter.getTotalWattHr());
    }
    if (counterWh == null) {
      return;
    }
    reading = MeterFrames.reading(meter, totalWh, now);
  }

  private void count(double counter) {
    if (counterWh == null) {
      totalWh = Math.max(0, counter);
      counterWh = counter;
      return;
    }
    double stepWh = step(counterWh, counter);
    if (stepWh < 0 && stepWh > -NOISE_WH) {
      return;
    }
    totalWh += Math.max(0, stepWh);
    counterWh = counter;
  }

  private static double step(double from, double to) {
    // Firmware 1.x clears the counter between charges unless it is in mode LOW.
    return to == 0 ? 0 : Math.IEEEremainder(to - from, COUNTER_SPAN_WH);
  }

  @Nullable Double counterWh() {
    return counterWh;
  }

  double countedSince(@Nullable Double earlierWh) {
    return earlierWh == null || counterWh == null ? 0 : Math.max(0, step(earlierWh, counterWh));
  }

  void boardRebooted() {
    if (counterWh != null) {
      counterWh = 0.0;
    }
  }

  void forgetReading() {
    reading = null;
  }

  @Nullable MeterReading reading(Moment now) {
    return reading == null || now.isAtLeast(STALE_AFTER, reading.at()) ? null : reading;
  }
}
