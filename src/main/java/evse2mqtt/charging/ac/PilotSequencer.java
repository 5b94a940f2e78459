package evse2mqtt.charging.ac;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Observation;
import evse2mqtt.charging.Permit;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Position;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.ac.AcFacts.Activity;
import evse2mqtt.charging.ac.PilotSignal.Fixed;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The whole IEC 61851-1 sequence, for boards that only drive the pilot and the contactor. */
public final class PilotSequencer extends AcSequencer<PilotWishes> {
  /** The standard's 6 s, and time for a board with that same timer to report its own opening. */
  static final Duration FORCED_OPEN_AFTER = Duration.ofMillis(6250);

  static final Duration ESCALATE_AFTER = Duration.ofSeconds(1);
  static final Duration FAULT_PULSE = Duration.ofMillis(300).plus(Offer.WIRE_SLACK);
  private static final Duration WAKE_PULSE = Duration.ofSeconds(4);
  private static final Duration WAKE_SETTLING = Duration.ofMillis(750);

  private enum Step {
    IDLE,
    OFFERING,
    STOPPING,
    TRIPPING,
    OPENING,
    FORCING_OPEN,
    WAKING,
    REPLUGGING,
    SETTLING
  }

  private record Inputs(AcFacts facts, Permit permit, Moment now) {
    @Nullable Pilot pilot() {
      return facts.pilot();
    }

    /** As the board reports it: after a weld, waiting for anything more would be in vain. */
    boolean contactorClosed() {
      return facts.contactor() == Contactor.CLOSED;
    }
  }

  private final LockRule lock;
  private final WakeUp wakeUp;

  private Step step = Step.IDLE;
  private @Nullable Moment enteredAt;
  private boolean replugRequested;

  public PilotSequencer(AcRules rules, Memory memory) {
    super(rules, memory);
    lock = new LockRule(rules.locks());
    wakeUp = new WakeUp(rules.wakeUp());
  }

  @Override
  public @Nullable Amperes standingOffer() {
    return powerPermitted() ? offer.current() : null;
  }

  @Override
  public void resume(Amperes offered, Moment since, Moment now) {
    offer.follow(offered, since);
    lock.resume();
    enter(Step.OFFERING, now);
  }

  @Override
  boolean toldToOpen() {
    return !powerPermitted();
  }

  @Override
  Move<PilotWishes> move(AcFacts facts, Observation observed, Permit permit, Moment now) {
    var in = new Inputs(facts, permit, now);
    replugRequested &= observed.plug() == Plug.IN && permit.faults().isEmpty() && !permit.leaving();
    wakeUp.update(observed, step == Step.OFFERING, permit.granted(), now);
    phases.follow(permit.allowance(), now);

    for (Step next = next(in); next != step; next = next(in)) {
      enter(next, now);
    }
    if (observed.plug() == Plug.OUT) {
      offer.unplugged();
    } else if (facts.activity() == Activity.STARTING) {
      offer.interrupted(now);
    }
    // After the transitions, so that no offer starts on a limit worked out for the old count.
    if (step == Step.IDLE) {
      phases.changeIfSafe(observed, now);
    }
    // Once the bridge has gone, nobody would free the driver's cable.
    boolean release = permit.unlocked() || permit.leaving();
    lock.update(observed, step == Step.OFFERING || step == Step.STOPPING, release, now);

    var wishes = new PilotWishes(signal(in), powerPermitted(), lock.wish(), phases.connected());
    return new Move<>(wishes, position(in));
  }

  private Step next(Inputs in) {
    if (in.facts().activity() == Activity.STARTING) {
      return Step.IDLE;
    }
    return switch (step) {
      case IDLE -> idle(in);
      case OFFERING -> offering(in);
      case STOPPING -> stopping(in);
      case TRIPPING -> after(FAULT_PULSE, in, in.contactorClosed() ? Step.FORCING_OPEN : Step.IDLE);
      case OPENING -> opening(in);
      case FORCING_OPEN -> in.contactorClosed() ? step : after(FAULT_PULSE, in, Step.IDLE);
      case WAKING, REPLUGGING -> after(WAKE_PULSE, in, Step.SETTLING);
      case SETTLING -> after(WAKE_SETTLING, in, Step.IDLE);
    };
  }

  private Step idle(Inputs in) {
    if (in.contactorClosed()) {
      return Step.OPENING;
    }
    if (replugRequested) {
      return Step.REPLUGGING;
    }
    return mayOffer(in) && offer.mayStart(in.now()) ? Step.OFFERING : step;
  }

  private Step offering(Inputs in) {
    if (!mayOffer(in)) {
      return Step.STOPPING;
    }
    return in.pilot() == Pilot.B && wakeUp.isDue(timeInStep(in)) ? Step.WAKING : step;
  }

  /** The pilot is steady again; the car has a few seconds to stop before we open under load. */
  private Step stopping(Inputs in) {
    if (!in.permit().faults().isEmpty()) {
      // A shorted pilot cannot carry a pulse.
      return rules.faultPulse() && in.pilot() != Pilot.E ? Step.TRIPPING : Step.OPENING;
    }
    if (!in.contactorClosed() || !Pilot.asksForPower(in.pilot())) {
      return Step.OPENING;
    }
    if (mayOffer(in) && offer.mayStart(in.now())) {
      return Step.OFFERING;
    }
    return after(FORCED_OPEN_AFTER, in, Step.OPENING);
  }

  /** Permission is withdrawn. If that does not open the contactor, state F is the next means. */
  private Step opening(Inputs in) {
    if (!in.contactorClosed()) {
      return Step.IDLE;
    }
    return Pilot.asksForPower(in.pilot()) ? after(ESCALATE_AFTER, in, Step.FORCING_OPEN) : step;
  }

  private boolean mayOffer(Inputs in) {
    return in.permit().granted()
        && in.facts().activity() == Activity.READY
        && Pilot.showsCar(in.pilot())
        && !changingPhases(in.facts())
        && !replugRequested;
  }

  private Step after(Duration wait, Inputs in, Step next) {
    return in.now().isAtLeast(wait, enteredAt) ? next : step;
  }

  private Duration timeInStep(Inputs in) {
    return in.now().since(requireNonNullElse(enteredAt, in.now()));
  }

  private void enter(Step next, Moment now) {
    step = next;
    enteredAt = now;
    if (next != Step.OFFERING) {
      offer.end(now);
    }
    if (next == Step.WAKING || next == Step.REPLUGGING) {
      wakeUp.tried();
      replugRequested = false;
    }
  }

  private PilotSignal signal(Inputs in) {
    return switch (step) {
      case OFFERING ->
          new PilotSignal.Pwm(
              Duty.offering(offer.follow(in.permit().allowance().current(), in.now())));
      case TRIPPING, FORCING_OPEN, WAKING -> Fixed.STATE_F;
      case REPLUGGING -> Fixed.REPLUG;
      case IDLE, STOPPING, OPENING, SETTLING -> Fixed.STEADY;
    };
  }

  private boolean powerPermitted() {
    return (step == Step.OFFERING || step == Step.STOPPING) && lock.allowsPower();
  }

  private Position position(Inputs in) {
    Reason obstacle = obstacle(in);
    String name =
        switch (step) {
          case OFFERING -> obstacle == null ? "charging" : "offering";
          case IDLE -> phases.isPending() ? "changing_phases" : "idle";
          default -> step.name().toLowerCase(Locale.ROOT);
        };

    boolean atRest =
        step == Step.IDLE && in.facts().contactor() == Contactor.OPEN && lock.isDone(in.permit());
    return new Position(name, obstacle, offer.current(), locked(in.facts()), atRest);
  }

  private @Nullable Reason obstacle(Inputs in) {
    if (step == Step.OFFERING) {
      if (in.contactorClosed() && Pilot.asksForPower(in.pilot())) {
        return null;
      }
      return wakeUp.isExpected(timeInStep(in)) ? Reason.WAITING_FOR_CAR : Reason.PAUSED_BY_CAR;
    }
    if (replugRequested
        || step == Step.WAKING
        || step == Step.REPLUGGING
        || step == Step.SETTLING) {
      return Reason.WAKING_CAR;
    }
    return whyNoOffer(in.facts());
  }

  @Override
  public Optional<String> lacks(Ability ability) {
    return switch (ability) {
      case CONTROL, LIMIT, COUNT_ENERGY, PAUSE, REPLUG, RESET -> Optional.empty();
      case SWITCH_PHASES -> phases.refusesCommands();
      case UNLOCK -> rules.lacksLock();
      default -> ability.absent();
    };
  }

  @Override
  public void unlock() {
    lock.freeAgain();
  }

  @Override
  public void replug() {
    replugRequested = true;
  }
}
