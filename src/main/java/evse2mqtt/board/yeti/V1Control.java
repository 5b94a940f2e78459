package evse2mqtt.board.yeti;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import evse2mqtt.board.framing.StandingOrder;
import evse2mqtt.board.framing.Transmitter;
import evse2mqtt.board.yeti.wire.V1;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Vitals;
import evse2mqtt.charging.ac.AcFacts;
import evse2mqtt.charging.ac.AcFacts.Activity;
import evse2mqtt.charging.ac.AcFaults;
import evse2mqtt.charging.ac.PilotSignal;
import evse2mqtt.charging.ac.PilotSignal.Fixed;
import evse2mqtt.charging.ac.PilotWishes;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Firmware 1.x in mode LOW. Its events are quick but leave gaps, so the pilot state in each
 * second's debug update has the last word.
 */
final class V1Control implements Control<PilotWishes> {
  private static final Duration WAKING_REPLUG = Duration.ofSeconds(4);

  /** Only the pass through state A matters; the car has had its pause already. */
  private static final Duration PHASE_REPLUG = Duration.ofMillis(400);

  private static final Duration F_AT_LEAST = Duration.ofMillis(400);
  private static final Duration SPEAKS_WITHIN = Duration.ofMillis(390);

  private final StandingOrder<PilotSignal> signal = new StandingOrder<>(V1Dialect::pilot, REFRESH);
  private final StandingOrder<Boolean> permission =
      new StandingOrder<>(V1Dialect::permission, REFRESH);
  private final StandingOrder<Integer> phases = new StandingOrder<>(V1Dialect::phases, REFRESH);
  private final StandingOrder<MessageLite> unlock = new StandingOrder<>(command -> command, null);
  private final RelayBelief relay = new RelayBelief();
  private final V1Setup setup;
  private final V1Replug replug;

  /** No event says that an error has ended, so each is passed on once. */
  private final Set<Fault> errors = new LinkedHashSet<>();

  private @Nullable Pilot pilot;
  private boolean simplifiedMode;
  private boolean pwmRunning;
  private @Nullable Moment heardAt;

  /** The car has asked under an offer, so only the report of a closing may be missing. */
  private boolean mayHaveClosed;

  private @Nullable Double residualMa;
  private @Nullable Integer adoptedPhases;
  private @Nullable Integer phasesInReplug;
  private PilotSignal lastWish = Fixed.STEADY;
  private @Nullable Moment cuttingSince;

  V1Control(YetiOptions options, Transmitter transmitter) {
    setup = new V1Setup(options);
    replug = new V1Replug(transmitter);
  }

  @Override
  public void hear(byte[] payload, Moment now) throws InvalidProtocolBufferException {
    var message = V1.FromBoard.parseFrom(payload);
    heardAt = now;
    if (message.hasEvent()) {
      V1.EventType type = message.getEvent().getType();
      happened(type, now);
      if (!replug.isRunning(now) || type == V1.EventType.CAR_PLUGGED_IN) {
        pilot = pilotAfter(type);
      }
    } else if (message.hasDebugUpdate()) {
      checked(message.getDebugUpdate(), now);
    }
  }

  private void happened(V1.EventType type, Moment now) {
    switch (type) {
      case POWER_ON -> relay.reported(true);
      case POWER_OFF -> {
        relay.reported(false);
        mayHaveClosed = false;
      }
      case ERROR_RELAIS -> {
        // One error stands for both a failed closing and a failed opening.

        errors.add(relay.state() == Contactor.OPEN ? AcFaults.NOT_CLOSING : AcFaults.WELDED);
        relay.reported(false);
      }
      case ERROR_DF -> errors.add(AcFaults.DIODE);
      case ERROR_RCD -> errors.add(AcFaults.RCD);
      case ERROR_OVER_CURRENT -> errors.add(AcFaults.OVER_CURRENT);
      case ERROR_VENTILATION_NOT_AVAILABLE -> errors.add(AcFaults.VENTILATION);
      case PERMANENT_FAULT -> errors.add(AcFaults.PERMANENT);
      case EVSE_REPLUG_FINISHED -> {
        replug.finished(now);
        adoptedPhases = phasesInReplug == null ? adoptedPhases : phasesInReplug;
        phasesInReplug = null;
      }
      default -> {
        // The rest concern only the pilot.
      }
    }
  }

  private @Nullable Pilot pilotAfter(V1.EventType type) {
    boolean blind = pilot == Pilot.E || pilot == Pilot.F;
    return switch (type) {
      case CAR_PLUGGED_IN -> Pilot.B;
      case CAR_UNPLUGGED -> Pilot.A;
      // Also sent just before an unplug, which a debug update may have told already.
      case CAR_REQUESTED_STOP_POWER -> pilot == Pilot.A ? Pilot.A : Pilot.B;
      case CAR_REQUESTED_POWER, POWER_ON -> pilot == Pilot.D ? Pilot.D : Pilot.C;
      // On entering B the stop request comes first, so a board that is still blind is in C or D.
      case ENTER_BCD -> blind ? Pilot.C : pilot;
      case LEAVE_BCD -> signal.sent() == Fixed.STATE_F ? Pilot.F : pilot;
      case ERROR_E -> Pilot.E;
      case ERROR_DF -> Pilot.F;
      case ERROR_VENTILATION_NOT_AVAILABLE -> Pilot.D;
      default -> pilot;
    };
  }

  private void checked(V1.DebugUpdate debug, Moment now) {
    setup.check(debug);
    pwmRunning = debug.getEvsePwmRunning();
    residualMa =
        debug.getRcdEnabled() && Float.isFinite(debug.getRcdCurrent())
            ? Double.valueOf(debug.getRcdCurrent())
            : null;
    if (!setup.isInMode()) {
      // In the other modes the board switches without telling, and ignores what it was sent.
      relay.forget();
      signal.renew();
      permission.renew();
    }
    if (relay.state() != Contactor.OPEN && setup.showsResidualCurrent(debug)) {
      errors.add(AcFaults.RCD);
    }
    if (!replug.isRunning(now)) {
      pilot = V1Dialect.pilotOf(debug);
      simplifiedMode = debug.getEvSimplifiedMode();
      if (debug.getLowlevelState() == V1.LowLevelState.PILOT_DF) {
        errors.add(AcFaults.DIODE);
      }
    }
  }

  @Override
  public @Nullable Double residualCurrentMa() {
    return residualMa;
  }

  @Override
  public boolean showsOffer() {
    return pwmRunning;
  }

  @Override
  public void resume(Handover.StandingOffer offer, boolean wasSimplified) {
    adoptedPhases = offer.phases();
    relay.resume(pilot);
  }

  @Override
  public boolean hasHeardEnough(AcFacts facts) {
    return setup.isInMode() && pilot != null;
  }

  @Override
  public void frameLost() {
    relay.frameLost();
  }

  @Override
  public AcFacts facts(Vitals vitals, Moment now) {
    if (setup.isInMode() && pilot != null && !Pilot.asksForPower(pilot)) {
      relay.openUnlessKnown();
    }
    relay.infer(pilot, Boolean.TRUE.equals(permission.sent()), vitals.meter(), now);
    Activity activity = replug.isRunning(now) ? Activity.BUSY : Activity.READY;
    if (!setup.isInMode() || pilot == null || relay.state() == Contactor.UNKNOWN) {
      activity = Activity.STARTING;
    }
    return new AcFacts(
        vitals,
        activity,
        pilot,
        relay.state(),
        V1Dialect.lockedWith(relay.state()),
        adoptedPhases,
        Set.copyOf(errors),
        simplifiedMode && pilot != Pilot.A);
  }

  @Override
  public List<StandingOrder<?>> carryOut(PilotWishes wishes, Moment now) {
    errors.clear();
    phases.want(wishes.phases());
    adoptPhases(now);
    if (wishes.signal() == Fixed.REPLUG && lastWish != Fixed.REPLUG) {
      replug.start(WAKING_REPLUG, now);
    }
    if (wishes.signal() instanceof PilotSignal.Pwm && !(lastWish instanceof PilotSignal.Pwm)) {
      // Ending the PWM cleared the permission.
      permission.renew();
    }
    lastWish = wishes.signal();

    boolean cutting = cuts(wishes, now);
    signal.want(replug.isRunning(now) ? null : cutting ? Fixed.STATE_F : wishes.signal());
    permission.want(wishes.powerPermitted());
    // A relay that has closed unheard is still closed, since no withdrawal opens it.
    boolean heard = !now.isAtLeast(SPEAKS_WITHIN, heardAt);
    unlock.want(heard && Boolean.FALSE.equals(wishes.locked()) ? V1Dialect.UNLOCK : null);
    if (cutting) {
      signal.hurry();
      signal.insist();
    }
    return setup.around(signal, permission, phases, unlock);
  }

  /** This firmware ignores a withdrawn permission once the relay is closed. State F opens it. */
  private boolean cuts(PilotWishes wishes, Moment now) {
    boolean offering = wishes.powerPermitted() && wishes.signal() instanceof PilotSignal.Pwm;
    mayHaveClosed = pilot == Pilot.C && (mayHaveClosed || offering);
    boolean mustOpen =
        !wishes.powerPermitted() && (relay.state() != Contactor.OPEN || mayHaveClosed);
    if (cuttingSince == null) {
      cuttingSince = mustOpen && Pilot.asksForPower(pilot) ? now : null;
    } else if (!mustOpen && now.isAtLeast(F_AT_LEAST, cuttingSince)) {
      cuttingSince = null;
    }
    return cuttingSince != null;
  }

  /** The board takes up a phase count only in state A, which a replug passes through. */
  private void adoptPhases(Moment now) {
    Integer wanted = phases.settled();
    if (wanted == null
        || wanted.equals(adoptedPhases)
        || !setup.isInMode()
        || replug.isRunning(now)) {
      return;
    }
    // Three is the board's default. If it is on one after all, the car only gets less.
    if (pilot == Pilot.A || (adoptedPhases == null && wanted == 3)) {
      adoptedPhases = wanted;
    } else if (Pilot.showsCar(pilot) && relay.state() == Contactor.OPEN) {
      phasesInReplug = wanted;
      replug.start(PHASE_REPLUG, now);
    }
  }
}
