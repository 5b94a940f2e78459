package evse2mqtt.charging.ac;

import static java.util.Objects.requireNonNull;

import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Observation;
import evse2mqtt.charging.Outage;
import evse2mqtt.charging.Permit;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Position;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Sequencer;
import evse2mqtt.charging.Status;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.charging.ac.ButtonFacts.Stage;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * For a board that starts only at its own button and cannot see a car before that. The bridge
 * allocates current and phases, withholds them, and supervises.
 */
public final class ButtonSequencer implements Sequencer<ButtonFacts, ButtonWishes> {
  /** The board ignores a pause in the first 10 s of a charge, and then gives the car 10 s more. */
  private static final Duration OPENS_ITSELF_BY = Duration.ofSeconds(21);

  private static final Duration CUT_WHEN_LEAVING_AFTER = Duration.ofSeconds(8);
  private static final Duration STUCK_AFTER = Duration.ofSeconds(5);

  /** The board's reports and readings lag each other by less than this. */
  private static final Duration SETTLED_AFTER = Duration.ofSeconds(1);

  private final AcRules rules;
  private final PhaseChoice phases;
  private final Offer allocated = new Offer();
  private final Offer signalled = new Offer();
  private final OverCurrent overCurrent;
  private final Unbroken noCar = new Unbroken(SETTLED_AFTER);
  private final Unbroken closedOutOfTurn = new Unbroken(SETTLED_AFTER);
  private final Unbroken pauseIgnored = new Unbroken(OPENS_ITSELF_BY);
  private final Unbroken leaving = new Unbroken(CUT_WHEN_LEAVING_AFTER);
  private final Unbroken stuck = new Unbroken(STUCK_AFTER);

  private Observation seen = Observation.offline(Outage.of(Reason.CONNECTING));
  private @Nullable Position position;
  private @Nullable Boolean locked;
  private boolean offerWithdrawn;
  private boolean cut;
  private boolean unlockRequested;

  public ButtonSequencer(AcRules rules, Memory memory) {
    this.rules = rules;
    phases = new PhaseChoice(rules.phases(), memory.choices());
    overCurrent = new OverCurrent(rules, signalled);
  }

  @Override
  public Observation observe(ButtonFacts facts, Moment now) {
    var faults = new LinkedHashSet<>(facts.faults());
    signalled.witness(facts.signalled(), now);
    if (overCurrent.trips(facts.vitals().meter(), now)) {
      faults.add(AcFaults.OVER_CURRENT);
    }
    if (stuck.holds(cut && facts.contactor() == Contactor.CLOSED, now)) {
      faults.add(AcFaults.NOT_OPENING);
    }
    locked = lockIn(facts.stage());
    seen =
        new Observation(
            facts.vitals(),
            plug(facts, now),
            facts.pilot(),
            facts.contactor(),
            faults,
            Observation.Caps.ac(facts.cable(), null),
            false);
    phases.observe(seen, facts.stage().signalsOffer(), now);
    return seen;
  }

  private Plug plug(ButtonFacts facts, Moment now) {
    // For a moment after a pause the pilot still reads as it did while it was disconnected.
    boolean empty = noCar.holds(facts.pilot() == Pilot.A, now);
    if (!facts.vitals().online()) {
      return Plug.UNKNOWN;
    }
    if (empty) {
      return Plug.OUT;
    }
    return switch (facts.stage()) {
      case UNKNOWN -> seen.plug();
      case LOOKING_FOR_CAR -> seen.plug() == Plug.UNKNOWN ? Plug.UNSEEN : seen.plug();
      default -> facts.stage().holdsCar() ? Plug.IN : Plug.UNSEEN;
    };
  }

  private @Nullable Boolean lockIn(Stage stage) {
    return switch (stage) {
      case UNKNOWN, FAILED -> null;
      case IDLE -> Boolean.FALSE;
      case LOOKING_FOR_CAR, LOCKING, ENDING, UNLOCKING, FINISHED -> locked;
      default -> Boolean.TRUE;
    };
  }

  @Override
  public ButtonWishes step(ButtonFacts facts, Permit permit, Moment now) {
    boolean open = facts.contactor() == Contactor.OPEN;
    phases.follow(permit.allowance(), now);
    // Worked out first, so that no allocation rests on a limit for the old phase count.
    boolean allocate = mayAllocate(facts, permit);
    phases.changeIfSafe(seen, now);

    // An offer that came back too late for the car would leave the board waiting for its button.
    offerWithdrawn = facts.stage() == Stage.OFFERING && !allocate;
    cut = mustCut(facts, permit, allocate, now);
    unlockRequested &= facts.stage() != Stage.IDLE;
    boolean unlock =
        open
            && (unlockRequested || permit.unlocked())
            && !permit.leaving()
            && facts.stage() != Stage.IDLE
            && facts.stage() != Stage.UNLOCKING;

    position =
        new Position(
            step(facts, permit),
            obstacle(facts),
            facts.signalled(),
            rules.locks() ? locked : Boolean.FALSE,
            open && facts.stage() != Stage.OFFERING);
    return new ButtonWishes(current(facts, permit, allocate, now), phases.connected(), cut, unlock);
  }

  private boolean mayAllocate(ButtonFacts facts, Permit permit) {
    // Only a new start closes a contactor that was cut, and only a pause leads to one.
    boolean cutOpen = facts.stage().isLive() && facts.contactor() == Contactor.OPEN;
    if (facts.stage() == Stage.UNKNOWN
        || cutOpen
        || offerWithdrawn
        || phases.isPending()
        || unlockRequested) {
      return false;
    }
    // A board that finds a car but no allocation makes it wait for ten seconds.
    boolean welcome = permit.welcomes(false);
    return permit.granted() || (seen.plug().endsVisit() && !facts.stage().holdsCar() && welcome);
  }

  private Amperes current(ButtonFacts facts, Permit permit, boolean allocate, Moment now) {
    if (allocate && facts.stage().signalsOffer()) {
      return allocated.follow(permit.allowance().current(), now);
    }
    allocated.end(now);
    return allocate ? permit.allowance().current() : Amperes.ZERO;
  }

  private boolean mustCut(ButtonFacts facts, Permit permit, boolean allocate, Moment now) {
    boolean closed = facts.contactor() == Contactor.CLOSED;
    // Early firmware stays closed for a while after the car has let go, left or shorted the pilot.
    boolean inTurn =
        (facts.stage().isLive() && facts.pilot() == Pilot.C) || facts.stage() == Stage.ENDING;
    boolean stray = closedOutOfTurn.holds(closed && !inTurn, now);
    boolean overdue = pauseIgnored.holds(closed && !allocate, now);
    boolean outOfTime = leaving.holds(permit.leaving(), now) && closed;
    return permit.cutsPower() || stray || overdue || outOfTime;
  }

  private static String step(ButtonFacts facts, Permit permit) {
    return switch (facts.stage()) {
      case IDLE, FINISHED, GIVEN_UP -> "waiting_for_button";
      case WAITING_FOR_ALLOCATION ->
          permit.hold() != null && permit.hold().status() == Status.FINISHING
              ? "waiting_for_button"
              : "waiting_for_allocation";
      case STARTING, CHARGING ->
          facts.contactor() == Contactor.CLOSED ? word(facts.stage()) : "stopping";
      default -> word(facts.stage());
    };
  }

  private static String word(Stage stage) {
    return stage.name().toLowerCase(Locale.ROOT);
  }

  private @Nullable Reason obstacle(ButtonFacts facts) {
    Reason waiting = phases.isPending() ? Reason.CHANGING_PHASES : Reason.RESTART_DELAY;
    return switch (facts.stage()) {
      case UNKNOWN, FAILED -> Reason.BOARD_RESTARTING;
      case IDLE -> Reason.WAITING_FOR_BUTTON;
      case ENDING, UNLOCKING -> Reason.FREEING_PLUG;
      case FINISHED -> Reason.WAITING_FOR_BUTTON_TO_FINISH;
      case GIVEN_UP -> Reason.WAITING_FOR_BUTTON_TO_RETRY;
      case LOOKING_FOR_CAR -> seen.plug() == Plug.IN ? waiting : Reason.LOOKING_FOR_CAR;
      case LOCKING, OFFERING -> offerWithdrawn ? waiting : Reason.WAITING_FOR_CAR;
      case STARTING, CHARGING -> facts.contactor() == Contactor.CLOSED ? null : waiting;
      case STOPPING, RESTING, WAITING_FOR_ALLOCATION -> waiting;
    };
  }

  @Override
  public Position position() {
    return requireNonNull(position);
  }

  @Override
  public @Nullable Amperes standingOffer() {
    return allocated.current();
  }

  @Override
  public void resume(Amperes offered, Moment since, Moment now) {
    allocated.follow(offered, since);
  }

  @Override
  public Duration stopsWithin() {
    return OPENS_ITSELF_BY.plus(SETTLED_AFTER);
  }

  @Override
  public Integer phases() {
    return phases.inUse();
  }

  @Override
  public Integer chosenPhases() {
    return phases.connected();
  }

  @Override
  public @Nullable Integer pendingPhases() {
    return phases.pending();
  }

  @Override
  public Optional<String> lacks(Ability ability) {
    return switch (ability) {
      case CONTROL, LIMIT, COUNT_ENERGY, PAUSE, RESET -> Optional.empty();
      case SWITCH_PHASES -> phases.refusesCommands();
      case UNLOCK -> rules.lacksLock();
      case REPLUG -> Optional.of("The board keeps the pilot to itself. Press its button instead.");
      default -> ability.absent();
    };
  }

  @Override
  public Answer setPhases(int count) {
    return phases.request(count);
  }

  @Override
  public void unlock() {
    unlockRequested = true;
  }
}
