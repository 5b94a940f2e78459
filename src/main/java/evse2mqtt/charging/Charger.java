package evse2mqtt.charging;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All the rules of one EVSE. The shared ones decide whether, and how much, a car may charge; the
 * board's sequencer decides how.
 */
public final class Charger<F, W> {
  /** Controllers send "enable" and the current one after the other, in either order. */
  private static final Duration CURRENT_FOLLOWS_WITHIN = Duration.ofMillis(250);

  /**
   * The result of one step.
   *
   * @param reboot the board is to be rebooted now
   */
  public record Decision<W>(W wishes, boolean reboot, State state) {}

  private final Standing standing;
  private final Sequencer<F, W> sequencer;
  private final Controls controls;
  private final RestartBrake brake;
  private Plug lastKnownPlug = Plug.OUT;
  private boolean plugInAnnounced;
  private @Nullable Moment lastStep;

  public Charger(
      String evse,
      ChargerRules rules,
      Sequencer<F, W> sequencer,
      Memory memory,
      Consumer<Event> events) {
    this.sequencer = sequencer;
    standing = new Standing(evse, rules, sequencer.stopsWithin(), memory, events);
    controls = new Controls(standing, sequencer);
    brake = new RestartBrake(rules.restartInterval());
    // What this set-up could never undo again must not be inherited.
    standing.enabled |= lacks(Ability.PAUSE);
    standing.available |= lacks(Ability.CONTROL);
    if (lacks(Ability.COUNT_ENERGY)) {
      standing.sessions.limitEnergy(null);
    }
  }

  private boolean lacks(Ability ability) {
    return sequencer.lacks(ability).isPresent();
  }

  /** The state while it is not known whether the last run's session can go on. */
  public State undecided(Moment now) {
    return offline(now);
  }

  /**
   * Goes on with the last run's session.
   *
   * @param offer what the board is still offering; null if it has to be set up anew
   * @param away how long that has been so, at least
   */
  public void resume(
      Handover.@Nullable StandingOffer offer, Duration away, double missedWh, Moment now) {
    lastKnownPlug = Plug.IN;
    plugInAnnounced = true;
    standing.sessions.addMissed(missedWh);
    if (offer != null) {
      sequencer.resume(offer.current(), now.plus(away.negated()), now);
    }
  }

  public void closeInterrupted(Instant lastKnown) {
    standing.sessions.closeInterrupted(lastKnown);
  }

  /** A session is open, and not on its way to an end. */
  public boolean isInSession() {
    return standing.sessions.isRunning();
  }

  public Handover.@Nullable StandingOffer standingOffer() {
    Amperes current = sequencer.standingOffer();
    Integer phases = sequencer.chosenPhases();
    return current == null || phases == null ? null : new Handover.StandingOffer(current, phases);
  }

  public Decision<W> step(F facts, Moment now) {
    followWallClock(now);
    Observation seen = sequencer.observe(facts, now);
    standing.seen = seen;
    standing.unlocked &= !seen.plug().endsVisit();
    announce(seen.plug());
    standing.faults.update(seen);
    String token = sequencer.takeToken();
    if (token != null && standing.outOfOrder() == null) {
      controls.presentToken(token, now);
    }
    standing.sessions.update(
        seen, standing.outOfOrder() == null ? sequencer.admission() : Admission.NOBODY, now);

    Integer phases = sequencer.phases();
    Permit permit = permit(now);
    W wishes = sequencer.step(facts, permit, now);
    sequencer.takeEvents().forEach(standing.events);
    Position position = seen.vitals().online() ? sequencer.position() : Position.OFFLINE;
    // A limit in watts depends on the phases, which this step may have changed.
    Allowance allowance =
        Objects.equals(phases, sequencer.phases()) ? permit.allowance() : allowance(now);
    return new Decision<>(wishes, takeReset(position, now), state(permit, allowance, position));
  }

  /** The last state of a run, after which nothing is known about the board. */
  public State finish(Moment now) {
    standing.sessions.closeNow(now);
    standing.seen = Observation.offline(Outage.of(Reason.BRIDGE_STOPPED));
    return offline(now);
  }

  private State offline(Moment now) {
    Permit permit = permit(now);
    return state(permit, permit.allowance(), Position.OFFLINE);
  }

  /** A computer without a clock of its own learns the date only some time after it has booted. */
  private void followWallClock(Moment now) {
    Duration by = now.clockStepSince(lastStep);
    lastStep = now;
    if (!by.isZero()) {
      standing.limits.redate(now);
      standing.sessions.redate(by);
    }
  }

  private void announce(Plug plug) {
    if (plug == Plug.UNKNOWN || plug == lastKnownPlug) {
      return;
    }
    lastKnownPlug = plug;
    if (plug == Plug.IN || (plug == Plug.OUT && plugInAnnounced)) {
      plugInAnnounced = plug == Plug.IN;
      standing.events.accept(
          new Event.Plain(plugInAnnounced ? Event.Type.PLUGGED : Event.Type.UNPLUGGED));
    }
  }

  private Permit permit(Moment now) {
    Allowance allowance = allowance(now);
    boolean inSession = standing.sessions.isRunning();
    boolean braked =
        brake.holds(inSession, allowance.isTooLow(), now)
            || (allowance.applies() && !now.isAtLeast(CURRENT_FOLLOWS_WITHIN, standing.resumedAt));
    Reason hold = standing.outOfOrder();
    if (hold == null) {
      hold = inSession ? pause(allowance, braked) : standing.noSession();
    }

    boolean barsNextCar =
        standing.faults.needOperator()
            || !standing.available
            || !standing.enabled
            || allowance.isTooLow();
    Permit.NextCar nextCar =
        barsNextCar ? Permit.NextCar.NOTHING : standing.sessions.authorization().prospect();
    return new Permit(
        hold,
        allowance,
        standing.faults.all(),
        inSession,
        nextCar,
        standing.unlocked,
        standing.leaving,
        standing.directive);
  }

  private @Nullable Reason pause(Allowance allowance, boolean braked) {
    boolean unrated = allowance.applies() && standing.seen.vitals().ratings() == null;
    if (standing.resetRequested != null || unrated) {
      return Reason.BOARD_RESTARTING;
    }
    if (!standing.enabled) {
      return Reason.DISABLED;
    }
    if (standing.directive != null && standing.directive.pause() != null) {
      return standing.directive.pause();
    }
    if (allowance.isTooLow()) {
      return Reason.BELOW_MINIMUM;
    }
    return braked ? Reason.RESTART_DELAY : null;
  }

  private boolean takeReset(Position position, Moment now) {
    Moment requested = standing.resetRequested;
    boolean powerOff = position.offered() == null && standing.seen.contactor() == Contactor.OPEN;
    // A reset is also the cure for a board that will not open or speak, so it cannot wait for ever.
    boolean due =
        ((powerOff || !standing.seen.vitals().online()) && !sequencer.mayHoldVoltage())
            || now.isAtLeast(sequencer.stopsWithin(), requested);
    if (requested == null || !due) {
      return false;
    }
    standing.resetRequested = null;
    standing.faults.boardReset();
    return true;
  }

  private State state(Permit permit, Allowance allowance, Position position) {
    Observation seen = standing.seen;
    Sessions sessions = standing.sessions;
    // Only the sequencer knows what a board that sees no car is waiting for.
    boolean upToBoard = permit.granted() || permit.hold() == Reason.WAITING_FOR_BUTTON;
    Reason reason = upToBoard ? position.obstacle() : permit.hold();
    boolean offerKnown = seen.vitals().online() && permit.allowance().applies();
    Session session = sessions.isOpen() ? sessions.latest() : null;
    return new State(
        reason == null ? Status.CHARGING : reason.status(),
        position.step(),
        reason,
        explain(reason, permit),
        seen.pilot(),
        seen.plug(),
        standing.enabled,
        standing.available && permit.hold() != Reason.DISABLED_IN_EVEREST,
        sessions.isRunning()
            || (sessions.authorization().granted() && sequencer.admission().granted()),
        seen.contactor(),
        position.locked(),
        sequencer.phases(),
        offerKnown ? requireNonNullElse(position.offered(), Amperes.ZERO) : null,
        allowance,
        sessions.energyLimitWh(),
        sequencer.discharge(),
        permit.faults(),
        session == null ? null : session.id());
  }

  private String explain(@Nullable Reason reason, Permit permit) {
    Outage outage = standing.seen.vitals().outage();
    if (outage != null) {
      return outage.message();
    }
    if (reason == Reason.FAULT) {
      return permit.faults().get(0).message();
    }
    return reason == null ? "Charging." : reason.message();
  }

  private Allowance allowance(Moment now) {
    return standing.limits.allowance(standing.seen, sequencer.phases(), now);
  }

  /** Whether the board could be left alone from now on. */
  public boolean atRest() {
    if (lacks(Ability.CONTROL)) {
      return true;
    }
    Outage outage = standing.seen.vitals().outage();
    if (outage != null) {
      // A board that is about to be heard may be in the middle of a charge.
      return outage.reason() != Reason.CONNECTING;
    }
    return sequencer.position().atRest() && !standing.sessions.isOpen();
  }

  public Controls controls() {
    return controls;
  }

  public Steering steering() {
    return new Steering(standing, sequencer);
  }

  public Vitals vitals() {
    return standing.seen.vitals();
  }

  public Memory memory() {
    return standing.memory(sequencer.chosenPhases(), sequencer.pendingPhases());
  }
}
