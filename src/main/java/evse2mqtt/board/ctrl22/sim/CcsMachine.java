package evse2mqtt.board.ctrl22.sim;

import evse2mqtt.sim.MainsPhase;

/**
 * The charging sequence and the error flags that stop it. A state sets its outputs on every pass,
 * and tests its strongest condition first.
 */
final class CcsMachine {
  private static final int LOCK_FLAG = 1;
  private static final int SEQUENCE_FLAG = 2;
  private static final int EEPROM_FLAG = 4;
  private static final long WIND_DOWN_MILLIS = 3_000;
  private static final long AWAIT_CAR_MILLIS = 30_000;
  private static final long TIMEOUT_MILLIS = 10_000;
  private static final long SEQUENCE_FLAG_MILLIS = 30_000;
  private static final int OLD_TOO_LITTLE_DECIAMPERES = 49;
  private static final int MAX_RETRIES = 5;
  private static final int GOOD_OFFER_DECIAMPERES = 100;

  private final Mainboard board;
  private final Switchgear switchgear;
  private final Adc adc;
  private final Ram ram;
  private final boolean eepromFailed;
  private Ccs state = Ccs.OFF;
  private Ccs cause = Ccs.NO_POWER;
  private long enteredMillis;
  private boolean pressed;
  private boolean sequenceFailed;
  private boolean frozen;
  private int retries;
  private int lastOffer;
  private int phasesTried;
  private boolean currentSeen;

  CcsMachine(Mainboard board, boolean eepromFailed) {
    this.board = board;
    this.switchgear = board.switchgear();
    this.adc = board.adc();
    this.ram = board.ram();
    this.eepromFailed = eepromFailed;
  }

  Ccs state() {
    return state;
  }

  int number() {
    return state.number(board.edition());
  }

  int errors() {
    return (board.lock().failed() ? LOCK_FLAG : 0)
        | (sequenceFailed ? SEQUENCE_FLAG : 0)
        | (eepromFailed ? EEPROM_FLAG : 0);
  }

  void pressButton() {
    pressed = true;
  }

  void run() {
    if (errors() == SEQUENCE_FLAG && after(SEQUENCE_FLAG_MILLIS)) {
      sequenceFailed = false;
    }
    if (errors() != 0) {
      frozen = true;
      pressed = false;
      isolate();
      board.lock().move(false);
    } else if (frozen) {
      frozen = false;
      enter(Ccs.OFF);
    } else {
      if (!old() && ram.get(Variable.SMAXCUR) > ram.get(Variable.IMAXCUR)) {
        ram.set(Variable.SMAXCUR, ram.get(Variable.IMAXCUR));
      }
      runStates();
    }
  }

  /** Only a jump back to the start waits for the next pass, which is how 0 and 10 get reported. */
  private void runStates() {
    while (true) {
      Ccs next = step();
      pressed = false;
      if (next == state) {
        return;
      }
      boolean backToStart = next == Ccs.OFF || (next == Ccs.CONNECTING && state != Ccs.IDLE);
      enter(next);
      if (backToStart) {
        return;
      }
    }
  }

  private void enter(Ccs next) {
    if (ram.isSet(Variable.CCSDMP)) {
      board.uart().send("% ccs: from " + number() + " to " + next.number(board.edition()));
    }
    state = next;
    enteredMillis = board.bay().nowMillis();
  }

  private Ccs step() {
    return switch (state) {
      case OFF -> switchgear.pwmDeciamperes() > 0 ? Ccs.WINDING_DOWN : Ccs.UNLOCKING;
      case WINDING_DOWN -> windingDown();
      case UNLOCKING -> unlocking();
      case IDLE -> pressed ? Ccs.CONNECTING : state;
      case FINISHED -> finished();
      case CONNECTING -> connecting();
      case AWAITING_CAR -> awaitingCar();
      case LOCKING -> locking();
      case OFFERING -> offering();
      case CHECKING -> (old() || powerOk()) && board.lock().isClosed() ? Ccs.CLOSING : Ccs.FAILED;
      case CLOSING -> closing();
      case STARTING -> starting();
      case CHARGING -> charging();
      case WITHDRAWING -> withdrawing();
      case PAUSING -> pausing();
      case DISCONNECTING -> disconnecting();
      case WAITING -> waiting();
      case NO_POWER, NEW_PHASES -> retryIf(powerOk() && (!old() || phasesChanged()));
      case NOT_STARTED -> retryIf(offerHasBecomeGood());
      case NO_CURRENT -> retryIf(powerOk() && phasesChanged());
      case FAILED -> failed();
    };
  }

  private Ccs windingDown() {
    switchgear.offer(0);
    return after(WIND_DOWN_MILLIS) ? Ccs.UNLOCKING : state;
  }

  private Ccs unlocking() {
    shutDown();
    board.lock().move(false);
    return board.lock().isOpen() ? Ccs.IDLE : state;
  }

  private Ccs finished() {
    shutDown();
    // The old firmware has no such state to rest in.
    return old() ? Ccs.OFF : unlessPressed(state);
  }

  private Ccs connecting() {
    switchgear.openContactors();
    switchgear.offer(0);
    switchgear.connect(true);
    adc.measurePilots(true);
    return Ccs.AWAITING_CAR;
  }

  private Ccs awaitingCar() {
    if (after(AWAIT_CAR_MILLIS)) {
      return unlessPressed(Ccs.FINISHED);
    }
    return unlessPressed(adc.pilotVolts() == 9 && adc.cableDeciamperes() > 0 ? Ccs.LOCKING : state);
  }

  private Ccs locking() {
    lastOffer = offer();
    phasesTried = ram.get(Variable.SPHASES);
    board.lock().move(true);
    if (!board.lock().isClosed()) {
      return state;
    }
    return powerOk() ? Ccs.OFFERING : because(Ccs.NO_POWER, Ccs.DISCONNECTING);
  }

  private Ccs offering() {
    lastOffer = old() ? lastOffer : offer();
    switchgear.offer(lastOffer);
    if (after(TIMEOUT_MILLIS)) {
      return because(lastOffer == 0 ? Ccs.NO_POWER : Ccs.NOT_STARTED, Ccs.DISCONNECTING);
    }
    return unlessPressed(carAsks() ? Ccs.CHECKING : state);
  }

  private Ccs closing() {
    phasesTried = old() ? phasesTried : ram.get(Variable.SPHASES);
    switchgear.closeOnly(phasesTried);
    adc.measureCurrents(true);
    currentSeen = false;
    return Ccs.STARTING;
  }

  private Ccs starting() {
    // Readings below 1 A are 0, so the peaks add up to 1 A exactly when one of them is above 0.
    for (MainsPhase phase : MainsPhase.values()) {
      currentSeen |= adc.deciamperes(phase) > (old() ? OLD_TOO_LITTLE_DECIAMPERES : 0);
    }
    if (old()) {
      // It heeds neither the button nor an unplug.
      if (adc.pilotVolts() == 9 && !currentSeen) {
        return Ccs.WITHDRAWING;
      }
      return after(board.edition().startingMillis()) ? Ccs.CHARGING : state;
    }
    if (after(board.edition().startingMillis())) {
      return currentSeen || switchgear.closedPhases() == 123
          ? Ccs.CHARGING
          : because(Ccs.NO_CURRENT, Ccs.WITHDRAWING);
    }
    return whileCarAsks();
  }

  private Ccs charging() {
    switchgear.offer(offer());
    retries = 0;
    if (!powerOk()) {
      return because(Ccs.NO_POWER, Ccs.WITHDRAWING);
    }
    if (old() && !phasesChanged()) {
      switchgear.closeOnly(phasesTried);
    }
    return phasesChanged() ? because(Ccs.NEW_PHASES, Ccs.WITHDRAWING) : whileCarAsks();
  }

  private Ccs withdrawing() {
    switchgear.offer(0);
    return Ccs.PAUSING;
  }

  private Ccs pausing() {
    boolean letGo = !carAsks() && !old();
    return letGo || after(TIMEOUT_MILLIS) ? Ccs.DISCONNECTING : unlessPressed(state);
  }

  private Ccs disconnecting() {
    switchgear.openContactors();
    switchgear.connect(false);
    adc.measureCurrents(false);
    retries++;
    return Ccs.WAITING;
  }

  private Ccs waiting() {
    if (after(TIMEOUT_MILLIS)) {
      return old() ? Ccs.NO_POWER : cause;
    }
    return unlessPressed(retries >= MAX_RETRIES && !old() ? Ccs.FINISHED : state);
  }

  private Ccs failed() {
    sequenceFailed = true;
    return state;
  }

  private void shutDown() {
    isolate();
    switchgear.offer(0);
    retries = 0;
  }

  private void isolate() {
    switchgear.openContactors();
    switchgear.connect(false);
    adc.measurePilots(false);
    adc.measureCurrents(false);
  }

  private Ccs because(Ccs newCause, Ccs next) {
    cause = newCause;
    return next;
  }

  private Ccs retryIf(boolean condition) {
    return unlessPressed(condition ? Ccs.CONNECTING : state);
  }

  private Ccs whileCarAsks() {
    return unlessPressed(carAsks() ? state : Ccs.FINISHED);
  }

  private Ccs unlessPressed(Ccs next) {
    return pressed ? Ccs.OFF : next;
  }

  private boolean after(long millis) {
    return board.bay().nowMillis() - enteredMillis >= millis;
  }

  private boolean old() {
    return board.edition().old();
  }

  private boolean carAsks() {
    return adc.pilotVolts() == 6;
  }

  private int offer() {
    return Math.min(ram.get(Variable.SMAXCUR), adc.cableDeciamperes());
  }

  private boolean powerOk() {
    return offer() >= Switchgear.MIN_DECIAMPERES && ram.isSet(Variable.SPHASES);
  }

  private boolean offerHasBecomeGood() {
    return lastOffer < GOOD_OFFER_DECIAMPERES && offer() >= GOOD_OFFER_DECIAMPERES && powerOk();
  }

  private boolean phasesChanged() {
    return ram.get(Variable.SPHASES) != phasesTried;
  }
}
