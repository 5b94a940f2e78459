package evse2mqtt.charging.ac;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Allowance;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Observation;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Ratings;
import evse2mqtt.charging.Unbroken;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which phase count is wanted, and when it is safe to make it the connected one. */
final class PhaseChoice {
  private static final double HYSTERESIS_W = 200;
  private static final Duration UP_AFTER = Duration.ofMinutes(10);

  private final AcRules.Phases rules;
  private final Unbroken enoughForThree = new Unbroken(UP_AFTER);
  private int connected;
  private int wanted;
  private boolean boardCanSwitch;
  private boolean contradicted;
  private boolean observed;
  private Plug plug = Plug.UNKNOWN;
  private int changesWithThisCar;
  private @Nullable Moment lastLive;

  PhaseChoice(AcRules.Phases rules, Memory.Choices remembered) {
    this.rules = rules;
    boardCanSwitch = rules.switchable();
    connected = Math.min(rules.installed(), requireNonNullElse(remembered.phases(), 3));
    wanted = Math.min(rules.installed(), requireNonNullElse(remembered.pendingPhases(), connected));
  }

  /**
   * @param offering counts as live, since a closing is reported only after it has happened
   */
  void observe(Observation seen, boolean offering, Moment now) {
    plug = seen.plug();
    MeterReading meter = seen.vitals().meter();
    contradicted |=
        connected == 1
            && seen.contactor() == Contactor.CLOSED
            && meter != null
            && meter.phasesInUse() > 1;
    // The last run may have had the power on until a moment ago.
    if (offering || seen.contactor() != Contactor.OPEN || !observed) {
      observed = true;
      lastLive = now;
    } else if (plug.endsVisit()) {
      lastLive = null;
      changesWithThisCar = 0;
      contradicted = false;
    }
    Ratings ratings = seen.vitals().ratings();
    if (ratings != null) {
      boardCanSwitch = ratings.switchesPhases();
    }
    if (!boardCanSwitch) {
      connected = rules.installed();
    }
    // A change that was asked for with no car must not catch one that has just arrived.
    if (!boardCanSwitch || (isPending() && objection(wanted).isPresent())) {
      wanted = connected;
    }
  }

  /** In automatic mode: down at once when three phases cannot start, up only after a while. */
  void follow(Allowance allowance, Moment now) {
    double onePhaseW = allowance.minimum().value() * allowance.wattsPerAmpere() / inUse();
    double budgetW = allowance.powerBudgetW();
    boolean plenty = budgetW > 3 * onePhaseW + HYSTERESIS_W;
    boolean plentyForLong = enoughForThree.holds(plenty, now);
    if (!rules.automatic() || cannotSwitch().isPresent()) {
      return;
    }
    int best = wanted;
    if (budgetW >= onePhaseW && budgetW < 3 * onePhaseW) {
      best = 1;
    } else if (plentyForLong || (plenty && plug.endsVisit())) {
      best = 3;
    }
    if (best == connected || objection(best).isEmpty()) {
      wanted = best;
    }
  }

  Answer request(int phases) {
    var value = new Answer.Quantity(phases);
    if (phases == connected) {
      wanted = phases;
      return Answer.applied(value, "That is the connected number of phases.");
    }
    Optional<Answer> objection = objection(phases);
    if (objection.isPresent()) {
      return objection.get();
    }
    wanted = phases;
    return Answer.applied(
        value,
        plug.endsVisit()
            ? "The phases change now."
            : "The phases change once the power has been off for "
                + rules.pause().toSeconds()
                + " s.");
  }

  private Optional<Answer> objection(int phases) {
    if (plug.endsVisit()) {
      return Optional.empty();
    }
    boolean allowed =
        switch (rules.withCar()) {
          case NEVER -> false;
          case THREE_TO_ONE -> phases == 1;
          case BOTH -> true;
        };
    if (!allowed) {
      return Optional.of(
          Answer.refused(
              "car_attached",
              "Changing phases with a car attached can destroy some cars, so it is off. Unplug the"
                  + " car, or see phase_change_with_car in the configuration."));
    }
    if (rules.maxChanges() != null && changesWithThisCar >= rules.maxChanges()) {
      return Optional.of(
          Answer.refused(
              "too_many_changes",
              "This car has had all the changes that max_phase_changes allows."));
    }
    return Optional.empty();
  }

  /** Makes a pending change, if the outlet is dead and has been for long enough. */
  void changeIfSafe(Observation seen, Moment now) {
    if (isPending() && seen.isDead() && now.isAtLeast(rules.pause(), lastLive)) {
      connected = wanted;
      contradicted = false;
      changesWithThisCar += plug.endsVisit() ? 0 : 1;
    }
  }

  Optional<String> refusesCommands() {
    return rules.automatic()
        ? Optional.of("The phases follow the power limit, because automatic_phases is on.")
        : cannotSwitch();
  }

  private Optional<String> cannotSwitch() {
    if (rules.installed() == 1) {
      return Optional.of("The installation has one phase.");
    }
    return boardCanSwitch ? Optional.empty() : Ability.SWITCH_PHASES.absent();
  }

  @Nullable Integer pending() {
    return isPending() ? wanted : null;
  }

  boolean isPending() {
    return wanted != connected;
  }

  /**
   * The board never confirms a change. If the meter shows that it missed one, the meter is right.
   */
  int inUse() {
    return contradicted ? 3 : connected;
  }

  int connected() {
    return connected;
  }
}
