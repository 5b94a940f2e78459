package evse2mqtt.board.yeti;

import com.google.protobuf.InvalidProtocolBufferException;
import evse2mqtt.board.framing.StandingOrder;
import evse2mqtt.board.yeti.wire.V2;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.charging.Vitals;
import evse2mqtt.charging.ac.AcFacts;
import evse2mqtt.charging.ac.AcFacts.Activity;
import evse2mqtt.charging.ac.AcFaults;
import evse2mqtt.charging.ac.PilotSignal;
import evse2mqtt.charging.ac.PilotWishes;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Firmware 2.x, which reports raw pilot states and does as it is told. */
final class V2Control implements Control<PilotWishes> {
  /** A closed relay would have been reported opening by now. */
  private static final Duration OPEN_BY = Duration.ofMillis(200);

  /** A voltage is older than the state reports around it, so one alone proves nothing. */
  private static final int VOLTAGES_TO_LEARN = 2;

  private static final int VOLTAGES_TO_OVERRULE = 3;

  private final StandingOrder<PilotSignal> signal = new StandingOrder<>(V2Dialect::pilot, REFRESH);
  private final StandingOrder<Boolean> permission =
      new StandingOrder<>(V2Dialect::permission, REFRESH);
  private final StandingOrder<Integer> phases = new StandingOrder<>(V2Dialect::phases, REFRESH);
  private final StandingOrder<Boolean> lock = new StandingOrder<>(V2Dialect::lock, null);
  private final RelayBelief relay = new RelayBelief();
  private final Unbroken withdrawn = new Unbroken(OPEN_BY);

  private final Set<Fault> flags = new LinkedHashSet<>();

  private boolean expectProvisionalState;
  private @Nullable Pilot pilot;
  private @Nullable Pilot measured;
  private int timesMeasured;
  private boolean simplifiedMode;
  private boolean drivingF;
  private boolean pwmRunning;

  V2Control(boolean justBooted) {
    expectProvisionalState = justBooted;
  }

  @Override
  public void hear(byte[] payload, Moment now) throws InvalidProtocolBufferException {
    var message = V2.FromBoard.parseFrom(payload);
    switch (message.getMessageCase()) {
      case CP_STATE -> reported(message.getCpState());
      case TELEMETRY -> {
        V2.Telemetry pilotVolts = message.getTelemetry();
        // The negative half is reported as 0. Without PWM both halves read the same.
        pwmRunning = pilotVolts.getCpVoltageHi() > 0 && pilotVolts.getCpVoltageLo() == 0;
        measured(pilotVolts.getCpVoltageHi());
      }
      case RELAIS_STATE -> relay.reported(message.getRelaisState());
      case ERROR_FLAGS -> flagged(message.getErrorFlags());
      default -> {
        // No firmware sends pp_state or lock_state, and the board has no sensor for either.
      }
    }
  }

  private void reported(V2.CpState state) {
    // The first report after a boot says A if there is no reading yet. That must not end a
    // session or clear a fault, so the voltage decides.
    boolean provisional = expectProvisionalState && state == V2.CpState.CP_A;
    expectProvisionalState = false;
    if (state == V2.CpState.CP_F && signal.sent() instanceof PilotSignal.Pwm) {
      // An F that we did not send. The flag that says so comes a frame later, if it is not lost.
      flags.add(AcFaults.DIODE);
    }
    if (!provisional) {
      adopt(
          switch (state) {
            case CP_A -> Pilot.A;
            case CP_B -> Pilot.B;
            case CP_C -> Pilot.C;
            case CP_D -> Pilot.D;
            case CP_E -> Pilot.E;
            case CP_F -> Pilot.F;
            case UNRECOGNIZED -> null;
          });
    }
  }

  /** States are reported only on change. The voltage tells the first one, and any that was lost. */
  private void measured(int volts) {
    Pilot reading =
        switch (volts) {
          case 11, 12 -> Pilot.A;
          case 8, 9 -> Pilot.B;
          case 5, 6 -> Pilot.C;
          case 2, 3 -> Pilot.D;
          case 0 -> drivingF || pilot == Pilot.F ? Pilot.F : Pilot.E;
          default -> null;
        };
    timesMeasured = reading == measured ? Math.min(timesMeasured + 1, VOLTAGES_TO_OVERRULE + 1) : 1;
    measured = reading;
    boolean convincing =
        pilot == null ? timesMeasured >= VOLTAGES_TO_LEARN : timesMeasured == VOLTAGES_TO_OVERRULE;
    if (reading != null && convincing) {
      expectProvisionalState = false;
      adopt(reading);
    }
  }

  private void adopt(@Nullable Pilot next) {
    simplifiedMode =
        pilot == Pilot.A ? Pilot.asksForPower(next) : simplifiedMode && next != Pilot.A;
    pilot = next;
    if (next == Pilot.A) {
      // As the firmware does. Its own report of that follows, unless it is lost.
      flags.removeAll(List.of(AcFaults.RCD, AcFaults.DIODE));
    }
  }

  private void flagged(V2.ErrorFlags errors) {
    flags.clear();
    flag(errors.getRcdTriggered(), AcFaults.RCD);
    flag(errors.getRcdSelftestFailed(), AcFaults.RCD_SELF_TEST);
    flag(errors.getDiodeFault(), AcFaults.DIODE);
    flag(errors.getOverCurrent(), AcFaults.OVER_CURRENT);
    flag(errors.getVentilationNotAvailable(), AcFaults.VENTILATION);
    flag(errors.getConnectorLockFailed(), AcFaults.LOCK_FAILED);
    flag(errors.getCpSignalFault(), AcFaults.PILOT_SIGNAL);
  }

  private void flag(boolean set, Fault fault) {
    if (set) {
      flags.add(fault);
    }
  }

  @Override
  public boolean hasHeardEnough(AcFacts facts) {
    return pilot != null && measured != null;
  }

  @Override
  public boolean showsOffer() {
    return pwmRunning;
  }

  @Override
  public void resume(Handover.StandingOffer offer, boolean wasSimplified) {
    phases.assume(offer.phases());
    relay.resume(pilot);
    simplifiedMode = wasSimplified;
  }

  @Override
  public void frameLost() {
    relay.frameLost();
    timesMeasured = 0;
  }

  @Override
  public AcFacts facts(Vitals vitals, Moment now) {
    if (withdrawn.holds(Boolean.FALSE.equals(permission.settled()), now)) {
      relay.openUnlessKnown();
    }
    relay.infer(pilot, Boolean.TRUE.equals(permission.sent()), vitals.meter(), now);
    boolean starting = pilot == null || relay.state() == Contactor.UNKNOWN;
    return new AcFacts(
        vitals,
        starting ? Activity.STARTING : Activity.READY,
        pilot,
        relay.state(),
        lock.sent(),
        phases.settled(),
        Set.copyOf(flags),
        simplifiedMode);
  }

  @Override
  public List<StandingOrder<?>> carryOut(PilotWishes wishes, Moment now) {
    signal.want(wishes.signal());
    if (wishes.powerPermitted() && Boolean.FALSE.equals(permission.sent())) {
      // The motor cannot be driven all day, and has no feedback. Once more before power, then.
      lock.renew();
    }
    permission.want(wishes.powerPermitted());
    lock.want(wishes.locked());
    phases.want(wishes.phases());
    drivingF =
        wishes.signal() == PilotSignal.Fixed.STATE_F || wishes.signal() == PilotSignal.Fixed.REPLUG;
    if (wishes.powerPermitted()) {
      return List.of(lock, signal, permission, phases);
    }
    if (relay.state() == Contactor.CLOSED) {
      permission.hurry();
      permission.insist();
    }
    return List.of(permission, lock, signal, phases);
  }
}
