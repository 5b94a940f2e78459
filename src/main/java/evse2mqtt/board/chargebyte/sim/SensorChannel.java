package evse2mqtt.board.chargebyte.sim;

import evse2mqtt.board.chargebyte.Packet;
import java.util.function.Consumer;

/** The firmware's view of one PT1000. Its flags outlast their cause. */
final class SensorChannel {
  private static final long ABORT_DECICELSIUS = 850;
  private static final long MIN_DECICELSIUS = -400;
  private static final long MAX_DECICELSIUS = 1_570;
  private static final int FULL_SCALE_VOLTAGE = 0xFFF;

  private final int channel;
  private final Coupler coupler;
  private final SafeLatch latch;
  private final Consumer<Packet> errors;
  private boolean measured;
  private double filteredDecicelsius;
  private boolean selftestFailed;
  private boolean chargingStopped;

  SensorChannel(int channel, Coupler coupler, SafeLatch latch, Consumer<Packet> errors) {
    this.channel = channel;
    this.coupler = coupler;
    this.latch = latch;
    this.errors = errors;
  }

  long word() {
    return (decicelsius() << 2 & 0xFFFC) | (selftestFailed ? 2 : 0) | (chargingStopped ? 1 : 0);
  }

  void measure() {
    if (coupler.sensorBroken(channel)) {
      distrust(Complaint.SENSOR_OPEN.with(0, channel << 12 | FULL_SCALE_VOLTAGE));
      return;
    }
    long raw = Math.round(coupler.celsius(channel) * 10);
    filteredDecicelsius = measured ? (filteredDecicelsius + raw) / 2 : raw;
    measured = true;
    // The range is judged unfiltered, or every jump beyond it would pass for mere overheating.
    if (raw < MIN_DECICELSIUS) {
      distrust(Complaint.TOO_COLD.with(raw, channel));
    } else if (raw > MAX_DECICELSIUS) {
      chargingStopped = true;
      distrust(Complaint.TOO_HOT.with(raw, channel));
    } else if (decicelsius() > ABORT_DECICELSIUS) {
      chargingStopped = true;
      errors.accept(Complaint.TOO_HOT.with(decicelsius(), channel));
      latch.trip(SafeLatch.FIRST_SENSOR_HOT + channel);
    }
  }

  private void distrust(Packet error) {
    selftestFailed = true;
    errors.accept(error);
    latch.trip(SafeLatch.FIRST_SENSOR_FAULTY + channel);
  }

  private long decicelsius() {
    return Math.round(filteredDecicelsius);
  }
}
