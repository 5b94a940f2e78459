package evse2mqtt.charging.station;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Admission;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Observation;
import evse2mqtt.charging.Outage;
import evse2mqtt.charging.Permit;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Position;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Sequencer;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.charging.ac.Offer;
import evse2mqtt.charging.station.StationFacts.Stage;
import evse2mqtt.charging.station.StationFacts.Transaction;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The station runs the sequence and guards the outlet. A session is one of its transactions, and
 * whatever holds the power off here is a limit of zero there.
 */
public final class StationSequencer implements Sequencer<StationFacts, StationWishes> {
  /** The station opens under load if a car has not let go by then. */
  private static final Duration OPENS_WITHIN = Duration.ofMillis(6250);

  /** It takes up to 2 s. */
  private static final Duration LIMIT_TAKEN_WITHIN = Duration.ofSeconds(10);

  private static final int ROUNDING_MILLIAMPERES = 50;
  private static final Amperes LEAST_OFFER = Amperes.of(6);

  /**
   * @param gated the bridge has to authorise a car too
   */
  public record Setup(int phases, boolean gated, boolean hasResetLine) {}

  private final Setup setup;
  private final Errands errands;
  private final Offer offer = new Offer();
  private final Unbroken stopping = new Unbroken(OPENS_WITHIN);
  private final Unbroken overLimit = new Unbroken(LIMIT_TAKEN_WITHIN);

  private Admission admission = Admission.NOBODY;
  private Contactor contactor = Contactor.UNKNOWN;
  private @Nullable Transaction inSession;
  private @Nullable Amperes limit;
  private @Nullable Amperes allotted;
  private boolean limitFails;
  private boolean unmetered;
  private @Nullable Position position;

  public StationSequencer(Setup setup, Memory memory) {
    this.setup = setup;
    errands = new Errands(memory.choices());
  }

  @Override
  public Observation observe(StationFacts facts, Moment now) {
    var faults = new LinkedHashSet<>(facts.faults());
    if (ignoresLimit(facts, now)) {
      faults.add(StationFaults.LIMIT_IGNORED);
    }
    limitFails = faults.stream().anyMatch(fault -> !fault.equals(StationFaults.REPORTED));
    unmetered = facts.unmetered();
    contactor = contactor(facts, now);

    Transaction transaction = facts.transaction();
    boolean stopped = transaction != null && errands.isStopping(transaction);
    admission =
        transaction == null || stopped
            ? Admission.NOBODY
            : new Admission(true, transaction.token());
    boolean over =
        facts.stage() == Stage.FINISHED
            || stopped
            || (inSession != null && !inSession.equals(transaction));
    return new Observation(
        facts.vitals(), plug(facts.stage()), null, contactor, faults, Observation.Caps.NONE, over);
  }

  /** One that is on its way down, behind a limit that keeps falling, is not ignoring it. */
  private boolean ignoresLimit(StationFacts facts, Moment now) {
    Amperes before = allotted;
    allotted = facts.allotted();
    if (before != null && allotted != null && allotted.isBelow(before)) {
      overLimit.restart();
    }
    boolean over =
        limit != null
            && (allotted == null
                ? limit.milli() == 0 && facts.stage() == Stage.CHARGING
                : allotted.milli() > limit.milli() + ROUNDING_MILLIAMPERES);
    return overLimit.holds(over, now);
  }

  /** The station does not tell, so this goes by its stage and its meter. */
  private Contactor contactor(StationFacts facts, Moment now) {
    Stage stage = facts.stage();
    boolean opened = stopping.holds(stage == Stage.STOPPING, now);
    if (stage == Stage.CHARGING
        || (stage == Stage.STOPPING && !opened)
        || MeterReading.showsCurrent(facts.vitals().meter())) {
      return Contactor.CLOSED;
    }
    return stage == Stage.UNKNOWN ? Contactor.UNKNOWN : Contactor.OPEN;
  }

  private static Plug plug(Stage stage) {
    return switch (stage) {
      case UNKNOWN -> Plug.UNKNOWN;
      case DISABLED -> Plug.UNSEEN;
      case UNPLUGGED, RESERVED -> Plug.OUT;
      default -> Plug.IN;
    };
  }

  @Override
  public StationWishes step(StationFacts facts, Permit permit, Moment now) {
    // The transaction outlasts the bridge and an outage, so that neither needs a new plug-in.
    if (inSession != null && !permit.inSession() && !permit.leaving() && facts.vitals().online()) {
      errands.stop(inSession);
    }
    inSession = permit.inSession() ? facts.transaction() : null;
    limit = limit(facts, permit);
    position = position(facts, now);
    return new StationWishes(
        limit, errands.due(facts, permit, limitFails, contactor == Contactor.CLOSED));
  }

  private @Nullable Amperes limit(StationFacts facts, Permit permit) {
    Outage outage = facts.vitals().outage();
    if (outage != null) {
      // A zero would interrupt a charge that is about to be heard of.
      return outage.reason() == Reason.CONNECTING && permit.welcomes(true) ? null : Amperes.ZERO;
    }
    return permit.granted() || isUpToStation(permit) ? permit.allowance().current() : Amperes.ZERO;
  }

  /** Whether all that holds the power off is the station's own to lift. */
  private static boolean isUpToStation(Permit permit) {
    if (permit.leaving() || !permit.faults().stream().allMatch(StationFaults.REPORTED::equals)) {
      return false;
    }
    return permit.inSession()
        ? permit.hold() == Reason.FAULT && permit.nextCar() != Permit.NextCar.NOTHING
        : permit.nextCar() == Permit.NextCar.POWER;
  }

  private Position position(StationFacts facts, Moment now) {
    Amperes allowed = requireNonNullElse(allotted, requireNonNullElse(limit, Amperes.ZERO));
    Amperes offered = null;
    if (facts.transaction() != null && facts.stage().offers() && !allowed.isBelow(LEAST_OFFER)) {
      // The station's duty, like ours, can lag 5 s behind what it allows itself.
      offered = offer.follow(allowed, now).atLeast(allowed);
    } else {
      offer.end(now);
    }
    return new Position(
        facts.stage().name().toLowerCase(Locale.ROOT),
        obstacle(facts.stage(), offered != null),
        offered,
        null,
        allowed.isBelow(LEAST_OFFER) && contactor != Contactor.CLOSED);
  }

  private static @Nullable Reason obstacle(Stage stage, boolean offering) {
    return switch (stage) {
      case CHARGING -> null;
      case UNKNOWN -> Reason.PILOT_UNKNOWN;
      case DISABLED -> Reason.DISABLED_IN_EVEREST;
      case PAUSED_BY_CAR -> Reason.PAUSED_BY_CAR;
      case PREPARING -> offering ? Reason.WAITING_FOR_CAR : Reason.PAUSED_BY_EVEREST;
      default -> Reason.PAUSED_BY_EVEREST;
    };
  }

  @Override
  public Position position() {
    return requireNonNull(position);
  }

  @Override
  public Admission admission() {
    return admission;
  }

  @Override
  public Integer phases() {
    return setup.phases();
  }

  @Override
  public Duration stopsWithin() {
    return Duration.ofSeconds(10);
  }

  @Override
  public Optional<String> emergencyCaveat() {
    return Optional.of(
        "EVerest is told to stop, which is all that it offers: a car that does not let go has"
            + " power for 6 s more. It stays off until clear_faults.");
  }

  @Override
  public Optional<String> authorizesElsewhere() {
    return setup.gated()
        ? Optional.empty()
        : Optional.of("EVerest decides who charges here. Present the token there.");
  }

  @Override
  public Optional<String> lacks(Ability ability) {
    return switch (ability) {
      case CONTROL, LIMIT, PAUSE, UNLOCK -> Optional.empty();
      case COUNT_ENERGY -> unmetered ? ability.absent() : Optional.empty();
      case RESET -> setup.hasResetLine() ? Optional.empty() : ability.absent();
      case SWITCH_PHASES -> Optional.of("EVerest chooses the phases here.");
      default -> ability.absent();
    };
  }

  @Override
  public void unlock() {
    errands.unlock();
  }
}
