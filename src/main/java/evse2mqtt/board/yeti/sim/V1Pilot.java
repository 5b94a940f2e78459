package evse2mqtt.board.yeti.sim;

import static evse2mqtt.board.yeti.sim.PilotState.A;
import static evse2mqtt.board.yeti.sim.PilotState.B;
import static evse2mqtt.board.yeti.sim.PilotState.C;
import static evse2mqtt.board.yeti.sim.PilotState.D;
import static evse2mqtt.board.yeti.sim.PilotState.DF;
import static evse2mqtt.board.yeti.sim.PilotState.DISABLED;
import static evse2mqtt.board.yeti.sim.PilotState.E;
import static evse2mqtt.board.yeti.sim.PilotState.F;

import evse2mqtt.board.yeti.wire.V1.EventType;
import evse2mqtt.sim.PilotOutput;
import java.util.function.Consumer;

/** The low level of firmware 1.x: turns pilot states into events and relay switching. */
final class V1Pilot {
  private static final long FORCED_OPEN_MILLIS = 6_000;
  // A 16-bit compare register with this period turns a duty of 26.67 into the observed 72.9 %.
  private static final int PWM_PERIOD_COUNTS = 48_000;

  private final Hardware hardware;
  private final PilotCircuit circuit;
  private final Relays relays;
  private final ControlLoop loop;
  private final V1Settings settings;
  private final Consumer<EventType> events;
  private PilotState state = DISABLED;
  private PilotState was = DISABLED;
  private boolean pwmWasRunning;
  private boolean permitted;
  private boolean threePhases = true;
  private boolean simplified;

  V1Pilot(Hardware hardware, V1Settings settings, Consumer<EventType> events) {
    this.hardware = hardware;
    this.circuit = hardware.pilot();
    this.relays = hardware.relays();
    this.loop = hardware.loop();
    this.settings = settings;
    this.events = events;
  }

  PilotState state() {
    return state;
  }

  boolean simplified() {
    return simplified;
  }

  /** Ends the PWM, and the permission with it. */
  void hold(PilotOutput steady) {
    circuit.hold(steady);
    permitted = false;
  }

  void startPwm(float dutyFraction) {
    long counts = Math.max(0, (long) (dutyFraction * PWM_PERIOD_COUNTS)) & 0xFFFF;
    circuit.startPwm(Math.round(counts * 10_000.0 / PWM_PERIOD_COUNTS));
  }

  /** Withdrawing it does not open a closed relay. */
  void setPermitted(boolean nowPermitted) {
    permitted = nowPermitted;
  }

  /** Acts on one tick's reading. */
  void follow(PilotState reading) {
    was = state;
    state = reading;
    boolean pwmJustStarted = circuit.pwmRunning() && !pwmWasRunning;
    pwmWasRunning = circuit.pwmRunning();
    switch (reading) {
      case A -> inA();
      case B -> inB();
      case C -> inC(pwmJustStarted);
      case D -> inD();
      case E -> {
        emitIf(was != E, EventType.ERROR_E);
        announceLeavingBcd();
        loop.next(this::open, () -> hold(PilotOutput.PLUS_12_V));
      }
      case F -> loop.next(this::open, this::announceLeavingBcd);
      case DF -> {
        emitIf(was != DF, EventType.ERROR_DF);
        announceLeavingBcd();
        open();
      }
      case DISABLED -> {
        permitted = false;
        open();
      }
    }
  }

  private void inA() {
    hold(PilotOutput.PLUS_12_V);
    threePhases = settings.threePhases;
    simplified = false;
    if (was != A && was != F && was != DISABLED) {
      events.accept(EventType.CAR_REQUESTED_STOP_POWER);
      loop.next(this::open, this::finishUnplug);
    }
  }

  private void finishUnplug() {
    events.accept(EventType.CAR_UNPLUGGED);
    if (settings.reclosingAllowed) {
      relays.clearFault();
    }
  }

  private void inB() {
    Runnable announce =
        () -> {
          emitIf(was == A || was == DISABLED, EventType.CAR_PLUGGED_IN);
          announceEnteringBcd();
        };
    if (was == A || was == B) {
      announce.run();
    } else {
      events.accept(EventType.CAR_REQUESTED_STOP_POWER);
      loop.next(this::open, announce);
    }
  }

  private void inC(boolean pwmJustStarted) {
    announceRequest();
    if (circuit.pwmStoppedFor(FORCED_OPEN_MILLIS)) {
      open();
    } else if (circuit.pwmRunning() && permitted) {
      loop.next(
          this::close, () -> emitIf(simplified && pwmJustStarted, EventType.CAR_REQUESTED_POWER));
    }
  }

  private void inD() {
    announceRequest();
    emitIf(was == A, EventType.CAR_REQUESTED_POWER);
    boolean wantsToClose = circuit.pwmRunning() && permitted && !relays.closed();
    if (circuit.pwmStoppedFor(FORCED_OPEN_MILLIS)) {
      open();
    } else if (!settings.ventilated) {
      emitIf(wantsToClose, EventType.ERROR_VENTILATION_NOT_AVAILABLE);
      // Only an event: a relay that closed in C stays closed.
      emitIf(circuit.pwmRunning() && was == C, EventType.ERROR_VENTILATION_NOT_AVAILABLE);
    } else if (wantsToClose) {
      close();
    }
  }

  private void announceRequest() {
    simplified |= was == A;
    emitIf(was == A, EventType.CAR_PLUGGED_IN);
    emitIf(was == B, EventType.CAR_REQUESTED_POWER);
    announceEnteringBcd();
  }

  private void announceEnteringBcd() {
    emitIf(was == E || was == F, EventType.ENTER_BCD);
  }

  private void announceLeavingBcd() {
    emitIf(was == B || was == C || was == D, EventType.LEAVE_BCD);
  }

  private void close() {
    if (!relays.closed()) {
      loop.next(() -> relays.close(threePhases), () -> finishSwitch(EventType.POWER_ON, true));
    }
  }

  private void open() {
    if (relays.closed()) {
      loop.next(relays::open, () -> finishSwitch(EventType.POWER_OFF, false));
    }
  }

  /** The lock follows the intention, so a welded outlet is unlocked while live. */
  private void finishSwitch(EventType success, boolean locked) {
    events.accept(relays.faulty() ? EventType.ERROR_RELAIS : success);
    hardware.bay().setLocked(locked);
  }

  private void emitIf(boolean condition, EventType event) {
    if (condition) {
      events.accept(event);
    }
  }
}
