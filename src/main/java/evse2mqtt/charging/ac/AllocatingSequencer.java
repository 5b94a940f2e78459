package evse2mqtt.charging.ac;

import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Allowance;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Observation;
import evse2mqtt.charging.Permit;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Position;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.charging.ac.AcFacts.Activity;
import evse2mqtt.charging.ac.Allocation.Order;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** For boards that run the AC sequence themselves: allocates the current, and supervises. */
public final class AllocatingSequencer extends AcSequencer<Allocation> {
  /** The board opens by itself 6 s into a pause. This steps in if it has not. */
  private static final Duration CUT_AFTER = Duration.ofMillis(7500);

  private static final Duration START_SHOWS_WITHIN = Duration.ofSeconds(1);

  private final Map<Ability, String> inabilities;
  private final Unbroken pauseIgnored = new Unbroken(CUT_AFTER);
  private final Unbroken notAsked = new Unbroken(START_SHOWS_WITHIN);

  private Order order = Order.PAUSE;
  private @Nullable Amperes current;

  /**
   * @param cannotPause why the board cannot pause and resume; null if it can
   */
  public AllocatingSequencer(AcRules rules, Memory memory, @Nullable String cannotPause) {
    super(rules, memory);
    inabilities = new EnumMap<>(Ability.class);
    inabilities.put(
        Ability.UNLOCK, "The board moves the lock by itself when it runs the sequence.");
    inabilities.put(
        Ability.REPLUG, "The board keeps the pilot to itself when it runs the sequence.");
    if (cannotPause != null) {
      inabilities.put(Ability.PAUSE, cannotPause);
    }
  }

  @Override
  public @Nullable Amperes standingOffer() {
    return offer.current();
  }

  @Override
  public void resume(Amperes offered, Moment since, Moment now) {
    offer.follow(offered, since);
  }

  @Override
  boolean toldToOpen() {
    return order == Order.CUT;
  }

  @Override
  Move<Allocation> move(AcFacts facts, Observation observed, Permit permit, Moment now) {
    Allowance allowance = permit.allowance();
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
    Position position = position(facts, current, notAsked.holds(order != Order.CHARGE, now));
    // Barring may blind the board, so it waits until the present car is seen to have left.
    boolean bar =
        permit.leaving()
            || (permit.nextCar() == Permit.NextCar.NOTHING && observed.plug() == Plug.OUT);
    return new Move<>(new Allocation(order, current, phases.connected(), bar), position);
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
    return !permit.faults().isEmpty() || overdue || (open && !permit.inSession())
        ? Order.CUT
        : Order.PAUSE;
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
        locked(facts),
        noStartUnderWay && !offering && facts.contactor() == Contactor.OPEN);
  }

  @Override
  public Optional<String> lacks(Ability ability) {
    return switch (ability) {
      case SWITCH_PHASES -> phases.refusesCommands();
      case PRESS_START, DISCHARGE, SET_OUTPUTS -> ability.absent();
      default -> Optional.ofNullable(inabilities.get(ability));
    };
  }
}
