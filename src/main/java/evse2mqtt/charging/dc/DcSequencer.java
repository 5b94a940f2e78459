package evse2mqtt.charging.dc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Observation;
import evse2mqtt.charging.Permit;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Position;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Sequencer;
import evse2mqtt.charging.dc.Setpoint.Mode;
import evse2mqtt.charging.dc.StageOrders.Bounds;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes a vehicle through a DC charge. The vehicle leads; the bridge permits, limits and follows.
 */
public final class DcSequencer implements Sequencer<DcFacts, DcWishes> {
  private final DcRules rules;
  private final boolean hasResetLine;
  private final Presence presence = new Presence();
  private final Permissions permissions;
  private final StageOrders orders;
  private final StageWatch watch;
  private final PowerVoltage voltage;

  private Setpoint setpoint;
  private Observation.Caps caps = Observation.Caps.NONE;
  private @Nullable Capacity capacity;
  private boolean speaksVersion2;
  private Bounds bounds = Bounds.NOTHING;
  private Amperes discharge = Amperes.ZERO;
  private @Nullable Moment dischargeUntil;
  private @Nullable String presentedId;
  private @Nullable String newId;
  private @Nullable Position position;

  public DcSequencer(DcRules rules, boolean hasResetLine) {
    this.rules = rules;
    this.hasResetLine = hasResetLine;
    permissions = new Permissions(rules.autocharge());
    orders = new StageOrders(rules);
    watch = new StageWatch(rules);
    voltage = new PowerVoltage(rules);
    setpoint = new Setpoint(Mode.OFF, 0, 0, false, rules.feedbackTimeout());
  }

  @Override
  public Observation observe(DcFacts facts, Moment now) {
    presence.update(facts, now);
    var faults = new LinkedHashSet<>(facts.faults());
    faults.addAll(watch.faults(facts.stage(), permissions, setpoint.currentA(), now));
    if (facts.overdue() && permissions.isEngaged()) {
      faults.add(DcFaults.CONTROLLER_SILENT);
    }
    if (Boolean.TRUE.equals(facts.visitor().wantsAc())) {
      faults.add(DcFaults.WRONG_PISTOL);
    }
    if (orders.isStillLive()) {
      faults.add(DcFaults.STILL_LIVE);
    }
    String id = facts.visitor().id();
    newId = Objects.equals(id, presentedId) ? null : id;
    presentedId = id;
    Feedback.Reading reading = facts.stage().reading();
    capacity = reading == null ? capacity : reading.capacity();
    caps = voltage.caps(facts, capacity);
    if (facts.demand().function() != Demand.Function.OFF) {
      speaksVersion2 = facts.demand().contactorsClosed() == null;
    }
    return new Observation(
        facts.vitals(),
        presence.plug(),
        facts.pilot(),
        contactor(facts),
        faults,
        caps,
        presence.chargeOver());
  }

  /** Version 2 does not report its contactors, so what the power stage was told stands in. */
  private Contactor contactor(DcFacts facts) {
    if (facts.phase() == Phase.UNKNOWN) {
      return Contactor.UNKNOWN;
    }
    return requireNonNullElse(facts.demand().contactorsClosed(), setpoint.contactorsClosed())
        ? Contactor.CLOSED
        : Contactor.OPEN;
  }

  @Override
  public DcWishes step(DcFacts facts, Permit permit, Moment now) {
    permissions.update(facts, permit, now);
    if (!permit.inSession() || (dischargeUntil != null && now.isAfter(dischargeUntil))) {
      discharge = Amperes.ZERO;
      dischargeUntil = null;
    }
    Amperes allowed = permit.allowance().isTooLow() ? Amperes.ZERO : permit.allowance().current();
    if (permissions.isStopping()) {
      // The vehicle ramps down by itself. Until then it gets what it had, and gives nothing.
      bounds =
          bounds.discharge().milli() > 0
              ? Bounds.NOTHING
              : new Bounds(bounds.charge().atMost(allowed), Amperes.ZERO);
    } else {
      bounds =
          permit.granted()
              ? new Bounds(allowed, discharge.atMost(requireNonNullElse(caps.rating(), discharge)))
              : Bounds.NOTHING;
    }
    setpoint = orders.next(facts, permissions, bounds, now);
    position = position(facts);

    // What it hears before the charge, a vehicle may take for all that this charger can ever give.
    var ceilings =
        new DcWishes.Ceilings(
            capacity == null
                ? rules.maxVoltageV()
                : Math.min(rules.maxVoltageV(), capacity.maxVoltageV()),
            permissions.systemEnable() ? bounds.charge() : allowed,
            mostDischarge());
    return new DcWishes(
        permissions.flags(now), permissions.systemEnable(), ceilings, setpoint, false);
  }

  private Amperes mostDischarge() {
    return bounds.discharge().milli() > 0 ? bounds.discharge() : ratedDischarge();
  }

  private Amperes ratedDischarge() {
    Amperes configured = requireNonNullElse(rules.maxDischarge(), Amperes.ZERO);
    return capacity == null ? configured : configured.atMost(Amperes.of(capacity.maxDischargeA()));
  }

  private Position position(DcFacts facts) {
    boolean atRest = setpoint.mode() == Mode.OFF && !orders.mayBeCharged();
    return new Position(
        step(facts.phase()),
        obstacle(facts),
        permissions.systemEnable() ? bounds.charge() : null,
        null,
        atRest);
  }

  private String step(Phase phase) {
    if (permissions.isAborted()) {
      return "aborting";
    }
    if (permissions.isEngaged() && !permissions.systemEnable()) {
      return "waking";
    }
    if (permissions.isStopping() && phase.isFrom(Phase.NEGOTIATING, Phase.PAUSED)) {
      return "stopping";
    }
    return switch (phase) {
      case INSULATION_TEST ->
          setpoint.mode() == Mode.DISCHARGE || orders.isLowered() ? "lowering" : phase.word();
      case CHARGING ->
          setpoint.mode() != Mode.TRANSFER
              ? "standby"
              : setpoint.currentA() < 0 ? "discharging" : phase.word();
      default -> phase.word();
    };
  }

  private @Nullable Reason obstacle(DcFacts facts) {
    if (permissions.isStopping()) {
      return Reason.CHARGE_ENDING;
    }
    return switch (facts.phase()) {
      case UNKNOWN, INITIALISING ->
          presence.plug() == Plug.IN ? Reason.BOARD_RESTARTING : Reason.CONTROLLER_STARTING;
      case NOT_AVAILABLE, WAITING_FOR_VEHICLE ->
          presence.plug() == Plug.IN ? Reason.PREPARING_CHARGE : Reason.NO_VEHICLE_HEARD;
      case NEGOTIATING, AUTHORIZING, EXCHANGING_PARAMETERS, INSULATION_TEST, PRECHARGE ->
          Reason.PREPARING_CHARGE;
      case WAITING_FOR_CHARGE, CHARGING -> transferObstacle(facts);
      case PAUSED -> Reason.PAUSED_BY_CAR;
      case ENDING, WELDING_DETECTION, CLOSING -> Reason.CHARGE_ENDING;
    };
  }

  private @Nullable Reason transferObstacle(DcFacts facts) {
    Demand demand = facts.demand();
    if (setpoint.mode() == Mode.TRANSFER) {
      return null;
    }
    if (demand.function() == Demand.Function.TRANSFER
        && (demand.leastA() != 0 || demand.mostA() != 0)) {
      return Reason.OUTSIDE_VEHICLES_RANGE;
    }
    return facts.phase() == Phase.CHARGING ? Reason.PAUSED_BY_CAR : Reason.WAITING_FOR_CAR;
  }

  @Override
  public @Nullable String takeToken() {
    String id = newId;
    newId = null;
    return id;
  }

  @Override
  public Position position() {
    return requireNonNull(position);
  }

  @Override
  public boolean mayHoldVoltage() {
    return orders.mayBeCharged() || orders.readsVoltage();
  }

  @Override
  public Duration stopsWithin() {
    return Duration.ofSeconds(16);
  }

  @Override
  public @Nullable Integer phases() {
    return null;
  }

  @Override
  public Optional<String> lacks(Ability ability) {
    return switch (ability) {
      case CONTROL, LIMIT, COUNT_ENERGY, PAUSE, PRESS_START, SET_OUTPUTS -> Optional.empty();
      case RESET -> hasResetLine ? Optional.empty() : ability.absent();
      case DISCHARGE -> rules.maxDischarge() != null ? Optional.empty() : ability.absent();
      default -> ability.absent();
    };
  }

  @Override
  public void pressStart() {
    permissions.wantStart();
  }

  @Override
  public Answer setDischarge(Amperes current, @Nullable Moment until) {
    if (speaksVersion2) {
      return Answer.unsupported("Discharge needs version 3 of the controller's interface.");
    }
    if (ratedDischarge().equals(Amperes.ZERO) && !current.equals(Amperes.ZERO)) {
      return Answer.unsupported("The power stage says that it takes nothing out of a vehicle.");
    }
    discharge = current.atMost(ratedDischarge());
    dischargeUntil = until;
    var value = new Answer.Quantity(discharge.value());
    if (discharge.isBelow(current)) {
      String by =
          discharge.equals(rules.maxDischarge()) ? "max_discharge_current_a" : "the power stage";
      return Answer.limited(value, "installation", "Limited to " + discharge + " by " + by + ".");
    }
    return Answer.applied(
        value,
        current.equals(Amperes.ZERO)
            ? "The vehicle is charged again."
            : "The vehicle is discharged as far as it allows.");
  }

  @Override
  public @Nullable Amperes discharge() {
    return rules.maxDischarge() == null ? null : discharge;
  }
}
