package evse2mqtt.charging;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Starts and ends sessions, and keeps their books. */
final class Sessions {
  /** After so long a gap the car on the cable may be another one. */
  private static final Duration BOARD_LOST_AFTER = Duration.ofSeconds(30);

  /** The last reading normally follows the opening at once. This ends a session if it does not. */
  private static final Duration LAST_READING_WITHIN = Duration.ofSeconds(4);

  private record Ending(StopReason reason, Moment since) {}

  private final String evse;
  private final Consumer<Event> events;
  private final Authorization authorization;
  private final Odometer odometer;
  private final Odometer exported;
  private final Duration settleAtMost;
  private final Unbroken boardLost = new Unbroken(BOARD_LOST_AFTER);
  private @Nullable Session latest;
  private @Nullable Ending ending;
  private @Nullable StopReason inheritedEnding;
  private @Nullable Moment lastLive;
  private @Nullable Double energyLimitWh;
  private boolean energyLimitBegun;

  Sessions(
      String evse,
      ChargerRules.Access access,
      Duration stopsWithin,
      Memory memory,
      Consumer<Event> events) {
    settleAtMost = stopsWithin.plus(LAST_READING_WITHIN);
    this.evse = evse;
    this.events = events;
    authorization = new Authorization(access, memory.choices().visit().stopped());
    odometer = new Odometer(memory.lifetimeWh());
    exported = new Odometer(memory.lifetimeExportedWh());
    latest = memory.session();
    inheritedEnding = isOpen() ? memory.ending() : null;
    energyLimitWh = memory.choices().energyLimitWh();
    energyLimitBegun = memory.choices().visit().energyLimitBegun();
  }

  /**
   * Closes the session that the last run of the bridge left open, as of when it last knew of it.
   */
  void closeInterrupted(Instant lastKnown) {

    close(requireNonNullElse(endingReason(), StopReason.INTERRUPTED), lastKnown);
  }

  /** The wall clock has been set, so the open session's start was by a wrong one. */
  void redate(Duration by) {
    if (latest != null && isOpen()) {
      latest = latest.redated(by);
    }
  }

  /** Books what flowed while no bridge was counting. */
  void addMissed(double wh) {
    odometer.add(wh);
  }

  @Nullable StopReason endingReason() {
    return ending == null ? inheritedEnding : ending.reason();
  }

  void update(Observation seen, Admission admission, Moment now) {
    MeterReading meter = seen.vitals().meter();
    Double lifetimeWh = meter == null ? null : count(meter);
    if (seen.contactor() == Contactor.CLOSED) {
      lastLive = now;
    }
    endIfDue(seen, now);
    authorization.update(seen.plug(), isOpen(), now);
    if (!isOpen()
        && admission.granted()
        && seen.plug() == Plug.IN
        && !seen.chargeOver()
        && authorization.granted()) {
      long number = latest == null ? 1 : latest.number() + 1;
      String token = authorization.take();
      latest =
          new Session(
              evse,
              number,
              token == null ? admission.token() : token,
              now.wall(),
              lifetimeWh,
              lifetimeWh,
              null,
              null);
      events.accept(new Event.OfSession(Event.Type.SESSION_STARTED, latest));
    }
  }

  /** The lifetime total; null if the board measures no energy. */
  private @Nullable Double count(MeterReading meter) {
    if (Double.isNaN(meter.energyWh())) {
      return null;
    }
    double lifetimeWh = odometer.update(meter.energyWh());
    Double exportedBefore = exported.totalWh();
    Double exportedSinceWh =
        Double.isNaN(meter.exportedWh())
            ? null
            : exported.update(meter.exportedWh())
                - requireNonNullElse(exportedBefore, meter.exportedWh());
    if (latest != null && isOpen()) {
      latest = latest.metered(lifetimeWh, exportedSinceWh);
    }
    return lifetimeWh;
  }

  private void endIfDue(Observation seen, Moment now) {
    StopReason due = dueToEnd(seen, now);
    if (due != null && isRunning()) {
      end(due, now);
    }
    if (ending != null && (isSettled(seen) || now.isAtLeast(settleAtMost, ending.since()))) {
      close(ending.reason(), now.wall());
    }
    if (energyLimitBegun && !isOpen() && seen.plug().endsVisit()) {
      limitEnergy(null);
    }
  }

  private @Nullable StopReason dueToEnd(Observation seen, Moment now) {
    if (boardLost.holds(!seen.vitals().online(), now)) {
      return StopReason.BOARD_LOST;
    }
    if (seen.plug().endsVisit() || seen.chargeOver()) {
      return seen.plug() == Plug.OUT ? StopReason.UNPLUGGED : StopReason.ENDED_BY_BOARD;
    }
    Double energyWh = latest == null ? null : latest.energyWh();
    boolean reached = energyLimitWh != null && energyWh != null && energyWh >= energyLimitWh;
    return reached ? StopReason.ENERGY_LIMIT : null;
  }

  /** The books close on a reading from after the opening, so that no energy is left out. */
  private boolean isSettled(Observation seen) {
    MeterReading meter = seen.vitals().meter();
    return seen.contactor() != Contactor.CLOSED
        && (meter == null || lastLive == null || meter.at().isAfter(lastLive));
  }

  /** Withdraws the running session's right to power. It closes once the power is off. */
  void end(StopReason reason, Moment now) {
    if (isRunning()) {
      ending = new Ending(reason, now);
    }
    if (isOpen() && reason.lastsUntilUnplug()) {
      authorization.barUntilUnplug();
    }
  }

  /** Closes the books now, because no further reading will come. */
  void closeNow(Moment now) {
    if (ending != null) {
      close(ending.reason(), now.wall());
    }
  }

  private void close(StopReason reason, Instant at) {
    latest = requireNonNull(latest).ended(at, reason);
    ending = null;
    inheritedEnding = null;
    if (energyLimitWh == null || reason == StopReason.UNPLUGGED || reason.lastsUntilUnplug()) {
      limitEnergy(null);
    } else {
      carryOver(energyLimitWh - requireNonNullElse(latest.energyWh(), 0.0));
    }
    events.accept(new Event.OfSession(Event.Type.SESSION_ENDED, latest));
  }

  /** The same car may start another session, and gets only what is left of its energy limit. */
  private void carryOver(double leftWh) {
    if (leftWh > 0) {
      energyLimitWh = leftWh;
      energyLimitBegun = true;
    } else {
      limitEnergy(null);
      authorization.barUntilUnplug();
    }
  }

  /** Open, and not on its way to an end. */
  boolean isRunning() {
    return isOpen() && endingReason() == null;
  }

  boolean isOpen() {
    return latest != null && latest.end() == null;
  }

  void limitEnergy(@Nullable Double wh) {
    energyLimitWh = wh;
    energyLimitBegun = false;
  }

  @Nullable Double energyLimitWh() {
    return energyLimitWh;
  }

  boolean energyLimitBegun() {
    return energyLimitBegun;
  }

  @Nullable Session latest() {
    return latest;
  }

  @Nullable Double lifetimeExportedWh() {
    return exported.totalWh();
  }

  @Nullable Double lifetimeWh() {
    return odometer.totalWh();
  }

  Authorization authorization() {
    return authorization;
  }
}
