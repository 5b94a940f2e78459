package evse2mqtt.charging.ac;

import static java.util.Objects.requireNonNull;

import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Allowance;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Observation;
import evse2mqtt.charging.Permit;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Position;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Sequencer;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.charging.ac.AcFacts.Activity;
import evse2mqtt.charging.ac.Allocation.Order;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** For boards that run the AC sequence themselves: allocates the current, and supervises. */
public final class AllocatingSequencer implements Sequencer<AcFacts, Allocation> {
  /** The board opens by itself 6 s into a pause. This steps in if it has not. */
  private static final Duration CUT_AFTER = Duration.ofMillis(7500);

  private static final Duration START_SHOWS_WITHIN = Duration.ofSeconds(1);
  private static final Duration STUCK_AFTER = Duration.ofSeconds(3);

  private final AcRules rules;
  private final Map<Ability, String> inabilities;
  private final Offer offer = new Offer();
  private final Unbroken pauseIgnored = new Unbroken(CUT_AFTER);
  private final Unbroken stuck = new Unbroken(STUCK_AFTER);
  private final Unbroken notAsked = new Unbroken(START_SHOWS_WITHIN);
  private final Supervision supervision;
  private final PhaseChoice phases;

  private Order order = Order.PAUSE;
  private @Nullable Amperes current;
  private List<Fault> faults;
  private @Nullable Observation seen;
  private @Nullable Position position;

  /**
   * @param cannotPause why the board cannot pause and resume; null if it can
   */
  public AllocatingSequencer(AcRules rules, Memory memory, @Nullable String cannotPause) {
    this.rules = rules;
    inabilities = new EnumMap<>(Ability.class);
    inabilities.put(
        Ability.UNLOCK, "The board moves the lock by itself when it runs the sequence.");
    inabilities.put(
        Ability.REPLUG, "The board keeps the pilot to itself when it runs the sequence.");
    if (cannotPause != null) {
      inabilities.put(Ability.PAUSE, cannotPause);
    }
    supervision = new Supervision(rules, offer);
    phases = new PhaseChoice(rules.phases(), memory.choices().phases());
    faults = memory.faults();
  }

  @Override
  public Observation observe(AcFacts facts, Moment now) {
    boolean toldToOpen = order == Order.CUT && facts.contactor() == Contactor.CLOSED;
    seen = supervision.observe(facts, stuck.holds(toldToOpen, now), faults, now);
    phases.observe(seen, offer.current() != null, now);
    return seen;
  }

  @Override
  public Allocation step(AcFacts facts, Permit permit, Moment now) {
    Observation observed = requireNonNull(seen);
    Allowance allowance = permit.allowance();
    faults = permit.faults();
    if (observed.plug() == Plug.OUT) {
      offer.unplugged();
    }
    order = order(facts, permit, now);

    Amperes limit = allowance.current().atLeast(allowance.minimum());
    if (order == Order.CHARGE) {
      current = offer.follow(limit, now);
    } else {
      offer.end(now);
    }
    // Not while a car is still ramping down: the board would take that for an over-current.
    if (current == null || (order != Order.CHARGE && facts.contactor() == Contactor.OPEN)) {
      current = limit;
    }
    phases.follow(allowance, now);
    phases.changeIfSafe(observed, now);
    position = position(facts, current, notAsked.holds(order != Order.CHARGE, now));
    // Barring may blind the board, so it waits until the present car is seen to have left.
    boolean bar = permit.leaving() || (permit.barsNextCar() && observed.plug() == Plug.OUT);
    return new Allocation(order, current, phases.connected(), bar);
  }

  private Order order(AcFacts facts, Permit permit, Moment now) {
    boolean open = facts.contactor() == Contactor.OPEN;
    boolean charge = permit.granted() && offer.mayStart(now);
    boolean overdue =
        pauseIgnored.holds(!charge && !open && facts.activity() != Activity.STARTING, now);
    if (charge) {
      return Order.CHARGE;
    }
    // Without a session there is nothing to resume, so no offer may be left standing.
    return !faults.isEmpty() || overdue || (open && !permit.inSession()) ? Order.CUT : Order.PAUSE;
  }

  private Position position(AcFacts facts, Amperes current, boolean noStartUnderWay) {
    boolean offering = facts.activity() == Activity.OFFERING;
    boolean closed = facts.contactor() == Contactor.CLOSED;
    Reason obstacle =
        switch (facts.activity()) {
          case STARTING, BUSY -> Reason.BOARD_RESTARTING;
          case READY -> Reason.RESTART_DELAY;
          case OFFERING -> closed ? null : Reason.PAUSED_BY_CAR;
          case NEEDS_REPLUG -> Reason.REPLUG_NEEDED;
        };
    String step = "idle";
    if (offering) {
      step = closed ? "charging" : "offering";
    } else if (closed) {
      step = "stopping";
    } else if (obstacle == Reason.REPLUG_NEEDED) {
      step = "waiting_for_replug";
    }
    return new Position(
        step,
        obstacle,
        offering ? current : null,
        rules.socket() ? facts.locked() : Boolean.FALSE,
        noStartUnderWay && !offering && facts.contactor() == Contactor.OPEN);
  }

  @Override
  public Position position() {
    return requireNonNull(position);
  }

  @Override
  public int phases() {
    return phases.inUse();
  }

  @Override
  public int chosenPhases() {
    return phases.connected();
  }

  @Override
  public Optional<String> lacks(Ability ability) {
    return ability == Ability.SWITCH_PHASES
        ? phases.refusesCommands()
        : Optional.ofNullable(inabilities.get(ability));
  }

  @Override
  public Answer setPhases(int count) {
    return phases.request(count);
  }
}
