package evse2mqtt.integration.everest.station;

import com.google.gson.JsonElement;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.Finding;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Outage;
import evse2mqtt.charging.Ratings;
import evse2mqtt.charging.Vitals;
import evse2mqtt.charging.station.StationFacts;
import evse2mqtt.charging.station.StationFacts.Stage;
import evse2mqtt.charging.station.StationFaults;
import evse2mqtt.integration.everest.station.StationApi.Subject;
import evse2mqtt.json.Lenient;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that EVerest has told of its station. */
final class StationReports {
  /** What a pilot can carry. A bridge that starts after EVerest may never be told better. */
  private static final Ratings ANY_STATION = new Ratings(Amperes.of(6), Amperes.of(80), false);

  private static final double BEYOND_ANY_STATION_A = 10_000;
  private static final Duration FIRST_READING_WITHIN = Duration.ofSeconds(30);

  private final Progress progress = new Progress();
  private final StationMeter meter = new StationMeter();
  private Ratings ratings = ANY_STATION;
  private @Nullable Amperes allotted;
  private @Nullable Moment firstHeardAt;

  void hear(Subject subject, JsonElement json, Moment now) throws BadFrameException {
    firstHeardAt = firstHeardAt == null ? now : firstHeardAt;
    // That is the answer to a question, and what the older API repeats, while EVerest knows none.
    if (json.isJsonNull()) {
      return;
    }
    switch (subject) {
      case PERIODIC_STATE, STATE ->
          progress.state(having("state", json), subject == Subject.PERIODIC_STATE);
      case EVENT -> progress.event(having("event", json));
      case METER -> hearMeter(json, now);
      case CAPABILITIES -> hearCapabilities(json);
      case ALLOTMENT -> hearAllotment(json);
      case HEARTBEAT, LIMITS_HEARTBEAT, OTHER -> {}
    }
  }

  private static JsonElement having(String key, JsonElement json) throws BadFrameException {
    if (Lenient.text(json, key) == null) {
      throw new BadFrameException("a message without its " + key);
    }
    return json;
  }

  private void hearMeter(JsonElement json, Moment now) throws BadFrameException {
    meter.hear(json, progress.transaction() != null, now);
    if (MeterReading.showsCurrent(meter.fresh(now))) {
      progress.currentFlows();
    }
  }

  /** Until its board has told it better, EVerest has a maximum of 0 A. That is no rating. */
  private void hearCapabilities(JsonElement json) {
    Amperes least = amperes(Lenient.number(json, "min_current_A_import"));
    Amperes most = amperes(Lenient.number(json, "max_current_A_import"));
    if (least != null && most != null && !most.isBelow(least.atLeast(ANY_STATION.minimum()))) {
      ratings = new Ratings(least.atLeast(ANY_STATION.minimum()), most, false);
    }
  }

  private void hearAllotment(JsonElement json) {
    Double older = Lenient.number(json, "max_current");
    allotted =
        amperes(
            older != null
                ? older
                : Lenient.number(json, "limits_root_side", "ac_max_current_A", "value"));
  }

  /** To the nearest 10 mA, since 6.1 arrives as 6.0999999. A discharge counts as nothing. */
  private static @Nullable Amperes amperes(@Nullable Double value) {
    return value == null
        ? null
        : Amperes.of(Math.round(Math.max(0, Math.min(value, BEYOND_ANY_STATION_A)) * 100) / 100.0);
  }

  void loseSight() {
    progress.loseSight();
    allotted = null;
  }

  void restarted() {
    progress.restarted();
    allotted = null;
  }

  StationFacts facts(@Nullable Outage outage, boolean limitsSilent, Moment now) {
    if (outage != null) {
      return new StationFacts(
          Vitals.offline(outage), Stage.UNKNOWN, progress.transaction(), null, Set.of(), false);
    }
    var faults = new LinkedHashSet<Fault>();
    if (progress.hasError()) {
      faults.add(StationFaults.REPORTED);
    }
    if (limitsSilent) {
      faults.add(StationFaults.LIMITS_SILENT);
    }
    return new StationFacts(
        new Vitals(null, ratings, meter.fresh(now)),
        progress.stage(),
        progress.transaction(),
        allotted,
        faults,
        meter.counterWh() == null && now.isAtLeast(FIRST_READING_WITHIN, firstHeardAt));
  }

  /** The energy of the transaction serves as its clock: in the next one it starts from 0. */
  Handover.Trace trace() {
    Double chargedWh = progress.chargedWh();
    return new Handover.Trace(
        chargedWh == null ? null : chargedWh.longValue(), meter.counterWh(), false, false);
  }

  Finding compare(Handover left) {
    Long clockThen = left.trace().clock();
    Double counterThenWh = left.trace().counterWh();
    Long clock = trace().clock();
    Double counterWh = meter.counterWh();
    if (progress.stage() == Stage.UNKNOWN) {
      return Finding.NOT_YET;
    }
    if (progress.transaction() == null
        || (clockThen != null && clock != null && clock < clockThen)) {
      return new Finding.Changed("EVerest has ended its transaction");
    }
    if (counterThenWh == null) {
      return new Finding.Same(false, 0);
    }
    return counterWh == null || (clockThen != null && clock == null)
        ? Finding.NOT_YET
        : new Finding.Same(false, StationMeter.gainSince(counterThenWh, counterWh, left.age()));
  }
}
