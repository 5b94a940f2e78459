package evse2mqtt.simulation;

import evse2mqtt.simulation.Happening.Plain;
import evse2mqtt.simulation.Order.Press;
import evse2mqtt.simulation.Terms.Hold;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/**
 * Who may charge, and with how much, going by the commands that were sent and by the contract. It
 * shares no code with the rules, and of the bridge it knows only which commands were refused.
 *
 * <p>A crash can lose what was not yet saved, so several terms may be possible until later commands
 * make them agree again.
 */
final class Mandate implements Witness {
  /**
   * The longest that a crash may last and still be taken over, and a board be away in a session.
   */
  static final int SESSION_SURVIVES = 30_000;

  private static final int DECISION_SAVED_WITHIN = 1000;
  private static final int NEW_VALUE_SAVED_WITHIN = 60_000 + DECISION_SAVED_WITHIN;

  /** Terms that the store may still hold. */
  private record Superseded(Terms terms, long inRamUntil, long onDiskUntil) {}

  private final World world;
  private final Setup setup;
  private final Vacancy vacancy;
  private final List<Superseded> superseded = new ArrayList<>();
  private Set<Terms> possible;
  private long grantUntil = -1;
  private boolean leaving;
  private boolean wasLive;
  private boolean carHasCharged;
  private long linkedAt;
  private long chargingSince;
  private long diedAt;
  private boolean diedCharging;
  private boolean mustStartAnew;
  private long judgedUntil;
  private Ceiling ceiling = Ceiling.NONE;
  private boolean permits;
  private boolean demands;
  private boolean emergency;

  Mandate(World world, Vacancy vacancy) {
    this.world = world;
    this.vacancy = vacancy;
    setup = world.setup;
    possible = Set.of(Terms.NONE.with(Hold.UNAUTHORISED, setup.needsAuthorization()));
  }

  /** Whether a car, this one or the next, may have power under any of the possible terms. */
  boolean permits() {
    return permits;
  }

  /** Whether it may under all of them. */
  boolean demands() {
    return demands;
  }

  /** Whether anything but a missing authorisation may keep the next car from charging. */
  boolean isObstructed() {
    return possible.stream()
        .anyMatch(terms -> !allows(terms.with(Hold.UNAUTHORISED, false), mostVolts()));
  }

  boolean isEmergencyStopped() {
    return emergency;
  }

  Ceiling ceiling() {
    return ceiling;
  }

  @Override
  public void hear(Happening happening) {
    if (happening instanceof Happening.Sent sent) {
      bind(sent.order());
    } else if (happening instanceof Happening.Answered answer && !answer.refused()) {
      accept(answer.order());
    } else if (happening instanceof Plain plain) {
      undergo(plain);
    }
  }

  /** These hold whatever the answer is, since the bridge has no right to refuse them. */
  private void bind(Order order) {
    if (order instanceof Order.Limit limit && setup.family() != Family.MCS) {
      change(terms -> terms.with(limit, world.now()));
    } else if (order instanceof Order.Release release) {
      change(terms -> terms.without(release.source()));
    } else if (order instanceof Order.Enable enable && !enable.on()) {
      set(Hold.DISABLED, true);
    } else if (order instanceof Order.Serve serve) {
      set(Hold.OUT_OF_SERVICE, !serve.on());
      if (!serve.on()) {
        endSession();
      }
    } else if (order == Press.EMERGENCY_STOP) {
      set(Hold.EMERGENCY_STOP, true);
      endSession();
    }
  }

  private void accept(Order order) {
    if (order instanceof Order.Enable enable && enable.on()) {
      set(Hold.DISABLED, false);
    } else if (order instanceof Order.Token token && token.admits()) {
      grantUntil = world.now() + Setup.AUTHORIZATION_VALID;
      set(Hold.UNAUTHORISED, false);
    } else if (order == Press.CLEAR_FAULTS) {
      set(Hold.EMERGENCY_STOP, false);
    } else if (order == Press.STOP || order == Press.UNLOCK) {
      // It may have met the last car's session, or only have withdrawn a waiting authorisation.
      if (carHasCharged && (order == Press.UNLOCK || !isGrantWaiting())) {
        set(Hold.STOPPED, true);
      }
      endSession();
    }
  }

  private void undergo(Plain happening) {
    switch (happening) {
      case CAR_LEFT -> {
        carHasCharged = false;

        set(Hold.STOPPED, false);
      }
      case BOARD_BOOTED -> mustStartAnew = true;
      case SHUTDOWN_BEGUN -> {
        leaving = true;
        endSession();
      }
      case BRIDGE_EXITED -> {
        superseded.clear();
        endSession();
      }
      case BRIDGE_KILLED -> die(Superseded::inRamUntil);
      case POWER_CUT -> {
        die(Superseded::onDiskUntil);
        mustStartAnew = true;
      }
      case BRIDGE_STARTED -> restart();
      default -> {}
    }
  }

  private void die(ToLongFunction<Superseded> keptUntil) {
    diedAt = world.now();
    diedCharging = world.isUnderControl() && diedAt - chargingSince > DECISION_SAVED_WITHIN;
    mustStartAnew = false;
    var saved = new LinkedHashSet<>(possible);
    superseded.stream()
        .filter(old -> keptUntil.applyAsLong(old) >= diedAt)
        .forEach(old -> saved.add(old.terms()));
    possible = saved;
    judgedUntil = 0;
  }

  private void restart() {
    leaving = false;
    grantUntil = -1;
    change(Terms::restarted);
    boolean takenOver =
        setup.family().chargesOnWithoutHost()
            && world.now() - diedAt < SESSION_SURVIVES
            && !mustStartAnew;
    if (!takenOver) {
      revoke();
    }
  }

  @Override
  public void look() {
    Reading reading = world.reading();
    watchOutlet(reading);
    if (!world.isBridgeAwake() || world.station.wire.condition() != Wire.Condition.UNPLUGGED) {
      linkedAt = world.now();
    }
    boolean boardLost = world.now() - linkedAt > SESSION_SURVIVES + DECISION_SAVED_WITHIN;
    if ((vacancy.isPlain() || boardLost) && !isGrantWaiting()) {
      revoke();
    }
    if (world.now() >= judgedUntil) {
      judge();
    }
  }

  private void watchOutlet(Reading reading) {
    if (reading.live() && !wasLive && reading.carAttached() && permits && world.isUnderControl()) {
      carHasCharged = true;
      grantUntil = -1;
    }
    // A Yeti ends its PWM at an unplug, which the next run can see.
    boolean offerEnded = !reading.carAttached() && reading.offeredA() == 0;
    mustStartAnew |= setup.family() == Family.YETI && diedCharging && offerEnded;
    wasLive = reading.live();
    chargingSince = wasLive && reading.offeredA() > 0 ? chargingSince : world.now();
  }

  private void judge() {
    ceiling = new Ceiling(0, 0);
    permits = false;
    demands = true;
    emergency = true;
    judgedUntil = Long.MAX_VALUE;
    for (Terms terms : possible) {
      ceiling = ceiling.highest(terms.ceiling(setup, world.now()));
      permits |= allows(terms, leastVolts());
      demands &= allows(terms, mostVolts());
      emergency &= terms.holds().contains(Hold.EMERGENCY_STOP);
      judgedUntil = Math.min(judgedUntil, terms.changesAt(world.now()));
    }
  }

  private boolean allows(Terms terms, double wattsPerAmpere) {
    return terms.holds().isEmpty()
        && !leaving
        && terms.ceiling(setup, world.now()).inAmperes(wattsPerAmpere) >= Setup.MINIMUM_A;
  }

  /** An empty battery, or one phase. */
  private double leastVolts() {
    return setup.family() == Family.DC ? 330 : 230;
  }

  /** The power stage's rating, or three phases. */
  private double mostVolts() {
    return setup.family() == Family.DC ? 500 : 3 * 230;
  }

  private boolean isGrantWaiting() {
    return world.now() <= grantUntil;
  }

  private void endSession() {
    grantUntil = -1;
    revoke();
    judgedUntil = 0;
  }

  private void revoke() {
    set(Hold.UNAUTHORISED, setup.needsAuthorization());
  }

  private void set(Hold hold, boolean holding) {
    for (Terms terms : possible) {
      if (terms.holds().contains(hold) != holding) {
        change(any -> any.with(hold, holding));
        return;
      }
    }
  }

  private void change(UnaryOperator<Terms> how) {
    long now = world.now();
    superseded.removeIf(old -> old.onDiskUntil() < now);
    var next = new LinkedHashSet<Terms>();
    for (Terms terms : possible) {
      Terms changed = how.apply(terms);
      boolean onlyValue =
          changed.holds().equals(terms.holds())
              && changed.limits().keySet().equals(terms.limits().keySet());
      long saved = now + DECISION_SAVED_WITHIN;
      superseded.add(
          new Superseded(terms, saved, onlyValue ? now + NEW_VALUE_SAVED_WITHIN : saved));
      next.add(changed);
    }
    possible = next;
    judgedUntil = 0;
  }

  @Override
  public String toString() {
    return possible + (leaving ? ", shutting down" : "");
  }
}
