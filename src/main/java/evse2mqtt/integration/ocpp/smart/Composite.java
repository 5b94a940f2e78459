package evse2mqtt.integration.ocpp.smart;

import static evse2mqtt.integration.ocpp.json.Compose.object;

import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one connector, or all together, may draw over time.
 *
 * @param station the ChargePointMaxProfiles
 */
public record Composite(Stack station, List<Part> parts) {
  /** A schedule with more changes is cut short. */
  private static final int MAX_CHANGES = 1000;

  public record Part(Stack own, Supply supply) {}

  /** As OCPP's ChargingSchedule; null if at some time nothing is known to bound it. */
  public @Nullable JsonObject schedule(Instant from, int durationS, Rate.Unit unit) {
    Instant end = from.plusSeconds(durationS);
    var periods = new ArrayList<JsonObject>();
    BigDecimal before = null;
    Instant time = from;
    for (int i = 0; i < MAX_CHANGES && (i == 0 || time.isBefore(end)); i++) {
      double limit = at(time, unit);
      if (Double.isInfinite(limit)) {
        return null;
      }
      if (before == null || Rate.floored(limit).compareTo(before) != 0) {
        before = Rate.floored(limit);
        periods.add(
            object("startPeriod", Duration.between(from, time).toSeconds(), "limit", before));
      }
      time = nextChange(time, end);
    }
    return object(
        "duration", Duration.between(from, time).toSeconds(),
        "startSchedule", from,
        "chargingRateUnit", unit,
        "chargingSchedulePeriod", periods);
  }

  private double at(Instant time, Rate.Unit unit) {
    double sum = 0;
    double shared = 0;
    for (Part part : parts) {
      sum += Math.min(part.supply.most(unit), bound(part.own.at(time), unit, part.supply));
      shared = Math.max(shared, bound(station.at(time), unit, part.supply));
    }
    return Math.min(sum, shared);
  }

  private static double bound(@Nullable Rate rate, Rate.Unit unit, Supply supply) {
    return rate == null ? Double.POSITIVE_INFINITY : rate.in(unit, supply);
  }

  private Instant nextChange(Instant time, Instant end) {
    return Stream.concat(Stream.of(station), parts.stream().map(Part::own))
        .flatMap(stack -> stack.nextChanges(time))
        .filter(end::isAfter)
        .min(Instant::compareTo)
        .orElse(end);
  }
}
