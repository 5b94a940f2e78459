package evse2mqtt.board.yeti;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import evse2mqtt.board.framing.StandingOrder;
import evse2mqtt.board.yeti.wire.V1;
import evse2mqtt.board.yeti.wire.V1.ChargerState;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.charging.Vitals;
import evse2mqtt.charging.ac.AcFacts;
import evse2mqtt.charging.ac.AcFacts.Activity;
import evse2mqtt.charging.ac.Allocation;
import evse2mqtt.charging.ac.Allocation.Order;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Firmware 1.x in mode HIGH or NONE. The board runs the sequence, sends no events and never
 * mentions its relay, so everything is read from its charger state.
 */
final class V1SelfSequencing implements Control<Allocation> {
  /** The board answers each current it is sent with its state, four times as often as by itself. */
  private static final Duration POLL = Duration.ofMillis(250);

  private static final Duration F_AT_LEAST = Duration.ofMillis(400);
  private static final Duration OPENS_ITSELF_BY = Duration.ofMillis(6300);
  private static final Duration PLUG_IN_SHOWS_BY = Duration.ofSeconds(1);

  private final StandingOrder<Amperes> current = new StandingOrder<>(V1Dialect::maxCurrent, POLL);
  private final StandingOrder<MessageLite> action = new StandingOrder<>(command -> command, POLL);
  private final StandingOrder<Integer> phases = new StandingOrder<>(V1Dialect::phases, REFRESH);
  private final Unbroken heldInF = new Unbroken(F_AT_LEAST);
  private final Unbroken withoutPwm = new Unbroken(OPENS_ITSELF_BY);
  private final Unbroken carIgnored = new Unbroken(PLUG_IN_SHOWS_BY);
  private final V1Setup setup;
  private final boolean chargesAnyCar;

  private @Nullable ChargerState state;
  private @Nullable Pilot pilot;
  private @Nullable Fault error;
  private Contactor contactor = Contactor.UNKNOWN;
  private boolean simplifiedMode;
  private boolean ready;
  private boolean pulseDone;

  V1SelfSequencing(YetiOptions options) {
    setup = new V1Setup(options);
    chargesAnyCar = options.mode() == YetiOptions.Mode.NONE;
  }

  @Override
  public void hear(byte[] payload, Moment now) throws InvalidProtocolBufferException {
    var message = V1.FromBoard.parseFrom(payload);
    if (message.hasStateUpdate()) {
      entered(message.getStateUpdate());
    } else if (message.hasDebugUpdate()) {
      setup.check(message.getDebugUpdate());
      pilot = V1Dialect.pilotOf(message.getDebugUpdate());
      simplifiedMode = message.getDebugUpdate().getEvSimplifiedMode();
    }
  }

  /** A change of state also tells the pilot, sooner than the next debug update does. */
  private void entered(V1.StateUpdate update) {
    ChargerState before = state;
    state = update.getState();
    if (state == before) {
      return;
    }
    error = V1Dialect.faultOf(update);
    boolean wasCharging = before == ChargerState.STATE_CHARGING;
    pilot =
        switch (state) {
          case STATE_FINISHED -> Pilot.A;
          case STATE_IDLE ->
              before == null || before == ChargerState.STATE_DISABLED ? pilot : Pilot.A;
          case STATE_CHARGING ->
              Pilot.asksForPower(pilot) || before == ChargerState.STATE_CHARGING_PAUSED_EVSE
                  ? pilot
                  : Pilot.C;
          case STATE_WAITING_FOR_AUTHENTICATION, STATE_CHARGING_PAUSED_EV ->
              wasCharging || !Pilot.showsCar(pilot) ? Pilot.B : pilot;
          case STATE_ERROR -> pilot == null || pilot == Pilot.A ? Pilot.B : pilot;
          default -> pilot;
        };
  }

  @Override
  public boolean showsOffer() {
    return isOffering();
  }

  @Override
  public AcFacts facts(Vitals vitals, Moment now) {
    Set<Fault> faults = error == null ? Set.of() : Set.of(error);
    ready = setup.isInMode() && state != null && vitals.ratings() != null;
    if (!ready) {
      return AcFacts.unknown(vitals, faults);
    }
    pulseDone = heldInF.holds(state == ChargerState.STATE_DISABLED, now);
    boolean timedOut = withoutPwm.holds(!isOffering(), now);
    if (isOffering() && Pilot.asksForPower(pilot)) {
      contactor = Contactor.CLOSED;
    } else if (pulseDone || timedOut || (pilot != null && !Pilot.asksForPower(pilot))) {
      contactor = Contactor.OPEN;
    }
    // The board starts only on seeing a plug-in, never for a car that it finds attached.
    boolean ignored =
        carIgnored.holds(state == ChargerState.STATE_IDLE && Pilot.showsCar(pilot), now);
    Activity activity = ignored ? Activity.NEEDS_REPLUG : Activity.READY;
    return new AcFacts(
        vitals,
        isOffering() ? Activity.OFFERING : activity,
        pilot,
        contactor,
        V1Dialect.lockedWith(contactor),
        phases.settled(),
        faults,
        simplifiedMode && pilot != Pilot.A);
  }

  private boolean isOffering() {
    return state == ChargerState.STATE_CHARGING || state == ChargerState.STATE_CHARGING_PAUSED_EV;
  }

  @Override
  public List<StandingOrder<?>> carryOut(Allocation wishes, Moment now) {
    current.want(wishes.current());
    phases.want(wishes.phases());
    MessageLite next = ready ? nextAction(wishes) : null;
    action.want(next);
    // An offer must never start before the board has its current and phases.
    return wishes.order() == Order.CHARGE
        ? setup.around(current, phases, action)
        : setup.around(action, current, phases);
  }

  private @Nullable MessageLite nextAction(Allocation wishes) {
    boolean holdOff = chargesAnyCar && wishes.barsNextCar();
    if (state == ChargerState.STATE_DISABLED) {
      return pulseDone && !holdOff ? V1Dialect.ENABLE : null;
    }
    // Mode NONE has no gentler means than state F.
    boolean cut = wishes.order() == Order.CUT || (chargesAnyCar && wishes.order() == Order.PAUSE);
    // An error may follow a closing that was never seen, and leaves the relay closed for 6 s.
    boolean mayBeLive =
        isOffering() || contactor != Contactor.OPEN || state == ChargerState.STATE_ERROR;
    if (holdOff || (cut && mayBeLive)) {
      return V1Dialect.DISABLE;
    }
    return chargesAnyCar ? null : nextInHigh(wishes.order() == Order.CHARGE);
  }

  private @Nullable MessageLite nextInHigh(boolean charge) {
    return switch (requireNonNull(state)) {
      case STATE_FINISHED -> V1Dialect.RESTART;
      case STATE_WAITING_FOR_AUTHENTICATION ->
          charge && current.settled() != null ? V1Dialect.AUTHORIZE : null;
      case STATE_CHARGING_PAUSED_EVSE ->
          charge && current.settled() != null ? V1Dialect.RESUME : null;
      case STATE_CHARGING -> charge ? null : V1Dialect.PAUSE;
      default -> null;
    };
  }
}
