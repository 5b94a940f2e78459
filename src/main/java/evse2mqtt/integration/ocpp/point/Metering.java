package evse2mqtt.integration.ocpp.point;

import static evse2mqtt.integration.ocpp.json.Compose.object;

import evse2mqtt.charging.Moment;
import evse2mqtt.integration.ocpp.billing.Readings;
import evse2mqtt.integration.ocpp.billing.Transaction;
import evse2mqtt.integration.ocpp.rpc.Call;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes the periodic and the clock-aligned meter values. */
final class Metering {
  private static final long DAY_S = 86_400;

  /** Any later, the mark was not reached but jumped over, by a clock that was set. */
  private static final long ALIGNED_WITHIN_S = 5;

  /** How many intervals of a transaction had passed at the last look. */
  private record Count(long transaction, Duration interval, long passed) {}

  private final Station station;
  private final Configuration keys;
  private final Readings readings;
  private final Supplier<Moment> clock;
  private final Map<Connector, Count> counts = new HashMap<>();
  private @Nullable Long lastMarkS;

  Metering(Station station, Configuration keys, Readings readings, Supplier<Moment> clock) {
    this.station = station;
    this.keys = keys;
    this.readings = readings;
    this.clock = clock;
  }

  void step() {
    Instant mark = markReached();
    for (Connector connector : station.connectors()) {
      if (isSampleDue(connector)) {
        Instant now = clock.get().wall();
        take(
            connector,
            Key.METER_VALUES_SAMPLED_DATA,
            Key.STOP_TXN_SAMPLED_DATA,
            "Sample.Periodic",
            now);
      }
      if (mark != null) {
        take(
            connector,
            Key.METER_VALUES_ALIGNED_DATA,
            Key.STOP_TXN_ALIGNED_DATA,
            "Sample.Clock",
            mark);
      }
    }
  }

  private boolean isSampleDue(Connector connector) {
    Transaction running = connector.running();
    Moment began = connector.began();
    Duration interval = keys.seconds(Key.METER_VALUE_SAMPLE_INTERVAL);
    if (running == null || began == null || interval.isZero()) {
      return false;
    }
    var count = new Count(running.key(), interval, clock.get().since(began).dividedBy(interval));
    Count last = counts.put(connector, count);
    return last != null
        && last.transaction == count.transaction
        && last.interval.equals(interval)
        && count.passed > last.passed;
  }

  /** Intervals are counted from midnight UTC. */
  private @Nullable Instant markReached() {
    long intervalS = keys.number(Key.CLOCK_ALIGNED_DATA_INTERVAL);
    if (intervalS == 0) {
      return null;
    }
    long nowS = clock.get().wall().getEpochSecond();
    long markS = nowS - Math.floorMod(nowS, DAY_S) % intervalS;
    boolean reached = lastMarkS != null && markS > lastMarkS && nowS - markS <= ALIGNED_WITHIN_S;
    lastMarkS = markS;
    return reached ? Instant.ofEpochSecond(markS) : null;
  }

  private void take(
      Connector connector, Key sentNow, Key sentWithStop, String context, Instant at) {
    Transaction running = connector.running();
    Measurand.sample(keys.text(sentNow), context, connector, at)
        .ifPresent(value -> readings.add(connector.number(), running, value));
    if (running != null) {
      Measurand.sample(keys.text(sentWithStop), context, connector, at).ifPresent(running::addData);
    }
  }

  /** For TriggerMessage; empty if nothing is known. */
  Optional<Call> present(Connector connector) {
    Transaction running = connector.running();
    return Measurand.sample(
            keys.text(Key.METER_VALUES_SAMPLED_DATA), "Trigger", connector, clock.get().wall())
        .map(
            value ->
                Call.notice(
                    "MeterValues",
                    object(
                        "connectorId", connector.number(),
                        "transactionId", running == null ? null : running.id(),
                        "meterValue", List.of(value))));
  }
}
