package evse2mqtt.board.advantics;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Ratings;
import evse2mqtt.charging.dc.Capacity;
import evse2mqtt.charging.dc.DcFacts;
import evse2mqtt.charging.dc.Feedback;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The power stage's last feedback, how fresh that is, and the energy that it adds up to. */
final class StageReports {

  private static final double NOISE_V = 10;

  private final Duration timeout;
  private Feedback.@Nullable Reading last;
  private @Nullable Moment arrivedAt;
  private @Nullable Moment freshUntil;
  private @Nullable String defect;
  private double importedWh;
  private double exportedWh;

  /** Made once for each feedback. */
  private @Nullable MeterReading meter;

  StageReports(Duration timeout) {
    this.timeout = timeout;
  }

  void hear(Feedback feedback, Moment now) {
    if (!(feedback instanceof Feedback.Reading reading)) {
      defect = ((Feedback.Malformed) feedback).defect();
      return;
    }
    if (reading.voltageV() < -NOISE_V) {
      defect = "has a negative voltage";
      return;
    }
    Feedback.Reading before = fresh(now);
    if (before != null) {
      double watts =
          (before.voltageV() * before.currentA() + reading.voltageV() * reading.currentA()) / 2;
      double wh = watts * now.hoursSince(requireNonNull(arrivedAt));
      importedWh += Math.max(0, wh);
      exportedWh += Math.max(0, -wh);
    }
    defect = null;
    last = reading;
    meter = null;
    arrivedAt = now;
    freshUntil = now.plus(timeout.minus(reading.age()));
  }

  Feedback.@Nullable Reading fresh(Moment now) {
    return defect == null && freshUntil != null && freshUntil.isAfter(now) ? last : null;
  }

  /** However old it is; null if there has never been one. */
  Feedback.@Nullable Reading last() {
    return last;
  }

  @Nullable Moment freshUntil() {
    return freshUntil;
  }

  /**
   * The controller's ratings, with the power stage's minimum. Its maximum moves, so is no rating.
   */
  Ratings within(Ratings controller) {
    Capacity capacity = last == null ? null : last.capacity();
    return capacity == null
        ? controller
        : new Ratings(
            controller.minimum().atLeast(Amperes.of(capacity.minCurrentA())),
            controller.maximum(),
            false);
  }

  DcFacts.Stage facts(Moment now) {
    return new DcFacts.Stage(fresh(now), defect);
  }

  @Nullable MeterReading meter(Map<String, Double> controllerC, Moment now) {
    Feedback.Reading reading = fresh(now);
    if (reading == null) {
      return null;
    }
    if (meter == null) {
      meter = meterOf(reading, controllerC);
    }
    return meter;
  }

  private MeterReading meterOf(Feedback.Reading reading, Map<String, Double> controllerC) {
    var temperaturesC = new TreeMap<>(controllerC);
    temperaturesC.put("power_stage", requireNonNullElse(reading.temperatureC(), Double.NaN));
    return new MeterReading(
        requireNonNull(arrivedAt),
        importedWh,
        exportedWh,
        reading.voltageV() * reading.currentA(),
        List.of(reading.currentA()),
        List.of(reading.voltageV()),
        Double.NaN,
        temperaturesC);
  }
}
