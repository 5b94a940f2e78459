package evse2mqtt.charging;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What an EVSE knows between steps. {@link Controls} changes it and {@link Charger} acts on it. */
final class Standing {
  final ChargerRules rules;
  final Consumer<Event> events;
  final Limits limits;
  final Faults faults;
  final Sessions sessions;

  Observation seen = Observation.offline(Outage.of(Reason.CONNECTING));
  boolean enabled;
  boolean available;
  boolean unlocked;
  boolean leaving;
  @Nullable Moment resetRequested;
  @Nullable Moment resumedAt;
  @Nullable Directive directive;

  Standing(
      String evse,
      ChargerRules rules,
      Duration stopsWithin,
      Memory memory,
      Consumer<Event> events) {
    this.rules = rules;
    this.events = events;
    limits = new Limits(rules, memory.limits());
    faults = new Faults(memory.faults(), events);
    sessions = new Sessions(evse, rules.access(), stopsWithin, memory, events);
    enabled = memory.choices().enabled();
    available = memory.choices().available();
    unlocked = memory.choices().visit().unlocked();
  }

  /** Why the EVSE serves nobody, whoever is plugged in; null if it is in service. */
  @Nullable Reason outOfOrder() {
    Outage outage = seen.vitals().outage();
    if (outage != null) {
      return outage.reason();
    }
    if (!faults.all().isEmpty()) {
      return Reason.FAULT;
    }
    if (!available) {
      return Reason.OUT_OF_SERVICE;
    }
    if (leaving) {
      return Reason.SHUTTING_DOWN;
    }
    return directive == null ? null : directive.outOfOrder();
  }

  /** Why there is no running session; null if there is one. */
  @Nullable Reason noSession() {
    if (sessions.isOpen()) {
      return sessions.isRunning() ? null : Reason.SESSION_ENDED;
    }
    return switch (seen.plug()) {
      case UNKNOWN -> Reason.PILOT_UNKNOWN;
      case OUT -> Reason.NO_CAR;
      case UNSEEN -> Reason.WAITING_FOR_BUTTON;
      case IN ->
          seen.chargeOver()
              ? Reason.SESSION_ENDED
              : requireNonNullElse(
                  sessions.authorization().barredUntilUnplug(), Reason.NOT_AUTHORIZED);
    };
  }

  Memory memory(@Nullable Integer phases, @Nullable Integer pendingPhases) {
    var visit =
        new Memory.Visit(
            sessions.authorization().barredUntilUnplug() != null,
            unlocked,
            sessions.energyLimitBegun());
    var choices =
        new Memory.Choices(
            enabled, available, phases, pendingPhases, sessions.energyLimitWh(), visit);
    return new Memory(
        choices,
        limits.asAfterRestart(),
        faults.latched(),
        sessions.lifetimeWh(),
        sessions.lifetimeExportedWh(),
        sessions.latest(),
        sessions.endingReason());
  }
}
