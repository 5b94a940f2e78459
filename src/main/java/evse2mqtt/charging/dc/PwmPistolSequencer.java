package evse2mqtt.charging.dc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Allowance;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Observation;
import evse2mqtt.charging.Permit;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Position;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Sequencer;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.charging.ac.Offer;
import evse2mqtt.charging.dc.DcWishes.Flags;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The same controller's AC pistol. It drives pilot and contactors itself; the bridge gives it a
 * current, and System_Enable starts and ends the offer.
 */
public final class PwmPistolSequencer implements Sequencer<DcFacts, DcWishes> {
  /** The controller waits for the car for ever. This is the standard's time for it to let go. */
  private static final Duration FORCED_OPEN_AFTER = Duration.ofSeconds(6);

  private final int phases;
  private final boolean hasResetLine;
  private final Presence presence = new Presence();
  private final Offer offer = new Offer();
  private final Unbroken stopIgnored = new Unbroken(FORCED_OPEN_AFTER);
  private boolean knownAsAc;
  private boolean mayStart;
  private boolean hasCharged;

  /** Stays as it was while the controller is not heard, since it may still be listening. */
  private boolean mayBeLive;

  private @Nullable Position position;

  public PwmPistolSequencer(int phases, boolean hasResetLine) {
    this.phases = phases;
    this.hasResetLine = hasResetLine;
  }

  @Override
  public Observation observe(DcFacts facts, Moment now) {
    presence.update(facts, now);
    // A vehicle is announced only at its plug-in, which an outage must not make us forget.
    knownAsAc = requireNonNullElse(facts.visitor().wantsAc(), knownAsAc);
    var faults = new LinkedHashSet<>(facts.faults());
    if (facts.overdue() && mayBeLive) {
      faults.add(DcFaults.CONTROLLER_SILENT);
    }
    if (Boolean.FALSE.equals(facts.visitor().wantsAc())) {
      faults.add(DcFaults.WRONG_PISTOL);
    }
    Contactor contactor = facts.phase() == Phase.CHARGING ? Contactor.CLOSED : Contactor.OPEN;
    return new Observation(
        facts.vitals(),
        presence.plug(),
        facts.pilot(),
        facts.phase() == Phase.UNKNOWN ? Contactor.UNKNOWN : contactor,
        faults,
        Observation.Caps.NONE,
        presence.chargeOver());
  }

  @Override
  public DcWishes step(DcFacts facts, Permit permit, Moment now) {
    Phase phase = facts.phase();
    boolean closed = phase == Phase.CHARGING;
    if (!phase.holdsVehicle()) {
      mayStart = phase != Phase.UNKNOWN && permit.welcomes(false);
    }
    hasCharged = closed || (hasCharged && phase.holdsVehicle());
    Allowance allowance = permit.allowance();
    Amperes current = allowance.current().atLeast(allowance.minimum());
    boolean enable = permit.granted() && phase.holdsVehicle() && knownAsAc && offer.mayStart(now);
    if (enable) {
      current = offer.follow(current, now);
    } else {
      offer.end(now);
    }
    boolean trip = mustTrip(phase, enable, permit, now);

    position =
        new Position(
            closed && !enable ? "stopping" : phase.word(),
            obstacle(phase, enable),
            offer.current(),
            null,
            !enable && !closed);
    return new DcWishes(
        new Flags(mayStart, false, DcWishes.Verdict.PENDING, false, false),
        enable,
        new DcWishes.Ceilings(null, current, Amperes.ZERO),
        null,
        trip);
  }

  /** Withdrawing System_Enable only asks the car. A missing status is the one way to force it. */
  private boolean mustTrip(Phase phase, boolean enable, Permit permit, Moment now) {
    mayBeLive = phase == Phase.UNKNOWN ? mayBeLive : phase == Phase.CHARGING || enable;
    boolean mustOpen = mayBeLive && !enable;
    return stopIgnored.holds(mustOpen, now) || (mustOpen && !permit.faults().isEmpty());
  }

  private @Nullable Reason obstacle(Phase phase, boolean enabled) {
    if (presence.plug() != Plug.IN) {
      return phase == Phase.INITIALISING ? Reason.CONTROLLER_STARTING : Reason.NO_VEHICLE_HEARD;
    }
    if (!knownAsAc && phase == Phase.ENDING) {
      return Reason.REPLUG_NEEDED;
    }
    if (!enabled) {
      return phase.holdsVehicle() && hasCharged ? Reason.RESTART_DELAY : Reason.PREPARING_CHARGE;
    }
    if (phase == Phase.CHARGING) {
      return null;
    }
    return hasCharged ? Reason.AC_CHARGE_INTERRUPTED : Reason.WAITING_FOR_CAR;
  }

  @Override
  public Position position() {
    return requireNonNull(position);
  }

  @Override
  public Integer phases() {
    return phases;
  }

  @Override
  public Optional<String> lacks(Ability ability) {
    return switch (ability) {
      case CONTROL, LIMIT, PAUSE, SET_OUTPUTS -> Optional.empty();
      case RESET -> hasResetLine ? Optional.empty() : ability.absent();
      default -> ability.absent();
    };
  }
}
