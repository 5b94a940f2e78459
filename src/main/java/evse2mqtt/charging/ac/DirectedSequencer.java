package evse2mqtt.charging.ac;

import static java.util.Objects.requireNonNull;

import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Directive;
import evse2mqtt.charging.Directive.Signal;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Observation;
import evse2mqtt.charging.Permit;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Position;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.charging.ac.AcFacts.Activity;
import evse2mqtt.charging.ac.PilotSignal.Fixed;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * For a pilot-level board whose sequence EVerest runs. EVerest's timing is its own, so its orders
 * are carried out at once, as far as the permit goes. The standard's waits apply to what the guard
 * does on its own.
 */
public final class DirectedSequencer extends AcSequencer<PilotWishes> {
  /** When a car pauses, EVerest ends the PWM for a moment. That begins no new offer. */
  private static final Duration NEW_OFFER_AFTER = Duration.ofSeconds(1);

  private record Inputs(AcFacts facts, Permit permit, Directive orders, Moment now) {
    boolean closed() {
      return facts.contactor() == Contactor.CLOSED;
    }

    boolean underLoad() {
      return closed() && Pilot.asksForPower(facts.pilot());
    }

    /** In F the board is blind, and would never see the unplug that clears a fault. */
    boolean mayBlind() {
      return permit.faults().isEmpty()
          && !permit.leaving()
          && facts.activity() != Activity.STARTING;
    }
  }

  private final LockRule lock;
  private final Unbroken stopOverdue = new Unbroken(PilotSequencer.FORCED_OPEN_AFTER);
  private final Unbroken openingIgnored = new Unbroken(PilotSequencer.ESCALATE_AFTER);
  private final Unbroken offerOver = new Unbroken(NEW_OFFER_AFTER);
  private @Nullable Amperes ordered;
  private @Nullable Moment stateFSince;
  private boolean endedByGuard;
  private boolean talking;
  private boolean permitted;
  private boolean forcing;
  private boolean hasCharged;

  public DirectedSequencer(AcRules rules, Memory memory) {
    super(rules, memory);
    lock = new LockRule(rules.locks());
  }

  @Override
  public @Nullable Amperes standingOffer() {
    return permitted ? offer.current() : null;
  }

  @Override
  public void resume(Amperes offered, Moment since, Moment now) {
    offer.follow(offered, since);
    lock.resume();
    permitted = true;
  }

  @Override
  boolean toldToOpen() {
    return !permitted;
  }

  @Override
  Move<PilotWishes> move(AcFacts facts, Observation observed, Permit permit, Moment now) {
    var in = new Inputs(facts, permit, requireNonNull(permit.directive()), now);
    updateStateF(in);
    updateOffer(in);
    updateTalking(in);
    if (observed.plug() == Plug.OUT) {
      offer.unplugged();
    }
    boolean wanted = wantsPower(in);
    // Power is never given through a plug that could be pulled, whatever EVerest has said.
    lock.update(observed, wanted, (in.orders().unlock() && !wanted) || permit.leaving(), now);
    permitted = wanted && lock.allowsPower();
    if (!isOffering() && !permitted) {
      phases.changeIfSafe(observed, now);
    }
    boolean over = offerOver.holds(!isOffering(), now);
    hasCharged = !over && (hasCharged || in.underLoad());
    PilotSignal signal = signal(in);
    return new Move<>(
        new PilotWishes(signal, permitted, lock.wish(), phases.connected()), position(in, signal));
  }

  private void updateStateF(Inputs in) {
    boolean ignored = openingIgnored.holds(!permitted && in.underLoad(), in.now());
    forcing = ignored || (forcing && in.closed());
    // A shorted pilot cannot carry a pulse.
    boolean tripping =
        !in.permit().faults().isEmpty()
            && (isOffering() || permitted)
            && rules.faultPulse()
            && in.facts().pilot() != Pilot.E;
    if (forcing || tripping || (in.orders().signal() == Signal.STATE_F && in.mayBlind())) {
      stateFSince = Objects.requireNonNullElse(stateFSince, in.now());
    } else if (in.now().isAtLeast(PilotSequencer.FAULT_PULSE, stateFSince)) {
      stateFSince = null;
    }
  }

  private void updateOffer(Inputs in) {
    Amperes before = ordered;
    ordered = in.orders().current();
    boolean rested = isOffering() || !endedByGuard || offer.mayStart(in.now());
    if (!in.permit().granted() || !pilotIsFree(in) || !rested) {
      endedByGuard = isOffering() ? in.orders().signal().isPwm() : endedByGuard;
      offer.end(in.now());
    } else if (Objects.equals(before, ordered)) {
      offer.follow(in.permit().allowance().current(), in.now());
    } else {
      offer.witness(in.permit().allowance().current(), in.now());
    }
  }

  /**
   * A car may be authorised by ISO 15118, so 5 % comes before the session. The talk then outlasts a
   * wait for current, since 5 % alone lets nothing flow.
   */
  private void updateTalking(Inputs in) {
    Permit permit = in.permit();
    boolean waiting = talking && permit.inSession() && in.mayBlind() && !isOffering();
    talking =
        in.orders().signal() == Signal.DIGITAL && pilotIsFree(in) && (permit.mayTalk() || waiting);
  }

  private boolean pilotIsFree(Inputs in) {
    return in.facts().activity() == Activity.READY
        && Pilot.showsCar(in.facts().pilot())
        && stateFSince == null
        && !changingPhases(in.facts());
  }

  /** After the end of an offer the car has a few seconds to stop, unless there is a fault. */
  private boolean wantsPower(Inputs in) {
    boolean overdue = stopOverdue.holds(!isOffering(), in.now());
    boolean stopping = permitted && in.underLoad() && in.permit().faults().isEmpty() && !overdue;
    return in.orders().power() && (isOffering() || stopping);
  }

  private boolean isOffering() {
    return offer.current() != null;
  }

  private PilotSignal signal(Inputs in) {
    Amperes offered = offer.current();
    Signal order = in.orders().signal();
    if (stateFSince != null) {
      return Fixed.STATE_F;
    }
    if (talking || (offered != null && order == Signal.DIGITAL)) {
      return new PilotSignal.Pwm(Duty.DIGITAL);
    }
    if (offered != null) {
      return new PilotSignal.Pwm(Duty.offering(offered));
    }
    return order == Signal.REPLUG && in.mayBlind() ? Fixed.REPLUG : Fixed.STEADY;
  }

  private Position position(Inputs in, PilotSignal signal) {

    boolean atRest =
        signal == Fixed.STEADY
            && in.facts().contactor() == Contactor.OPEN
            && lock.isDone(in.permit());
    return new Position(
        step(in, signal), obstacle(in), offer.current(), locked(in.facts()), atRest);
  }

  private String step(Inputs in, PilotSignal signal) {
    if (signal == Fixed.STATE_F) {
      return forcing ? "forcing_open" : "state_f";
    }
    if (signal == Fixed.REPLUG) {
      return "replugging";
    }
    if (isOffering()) {
      return in.underLoad() ? "charging" : "offering";
    }
    if (in.closed()) {
      return permitted ? "stopping" : "opening";
    }
    if (talking) {
      return "communicating";
    }
    return phases.isPending() ? "changing_phases" : "idle";
  }

  private @Nullable Reason obstacle(Inputs in) {
    if (isOffering()) {
      if (in.underLoad()) {
        return null;
      }
      if (Pilot.asksForPower(in.facts().pilot())) {
        return Reason.WAITING_FOR_EVEREST;
      }
      return hasCharged ? Reason.PAUSED_BY_CAR : Reason.WAITING_FOR_CAR;
    }
    return whyNoOffer(in.facts());
  }

  @Override
  public Optional<String> lacks(Ability ability) {
    return switch (ability) {
      case CONTROL, LIMIT, COUNT_ENERGY, RESET -> Optional.empty();
      case SWITCH_PHASES -> phases.refusesCommands();
      case UNLOCK -> rules.lacksLock();
      default -> ability.absent();
    };
  }
}
