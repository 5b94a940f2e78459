package evse2mqtt.board.ctrl22;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.board.Finding;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Ratings;
import evse2mqtt.charging.ac.ButtonFacts.Stage;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is known of the board since it was last found or booted. */
final class Picture {
  private static final int NOT_MEASURED = -1;
  private static final int ALL_PHASES = 123;

  /** More than can be read while the board's filter catches up, or its state is reported late. */
  private static final int READINGS_IF_FROZEN = 4;

  private static final Amperes LEAST = Amperes.of(6);
  private static final Amperes HIGHEST_DUTY = Amperes.of(51);
  private static final List<Register> CURRENTS =
      List.of(Register.CUR1, Register.CUR2, Register.CUR3);

  private final Registers registers = new Registers();
  private final Map<Register, Integer> doubted = new EnumMap<>(Register.class);
  private final Site site;
  private Stage stage = Stage.UNKNOWN;
  private boolean strangeState;
  private boolean justCut;
  private Contactor contactor = Contactor.UNKNOWN;
  private int zeroLimitsRead;
  private boolean temperatureMeasured;
  private boolean offerUntaken;
  private int carsReadWhileDisconnected;

  Picture(Site site) {
    this.site = site;
  }

  Registers registers() {
    return registers;
  }

  /**
   * @param expected the bridge has just written this value
   */
  void read(Register register, int value, boolean expected) {
    if (register == Register.IMAXCUR) {
      zeroLimitsRead = value == 0 ? zeroLimitsRead + 1 : 0;
    }
    if (register == Register.CPILOT) {
      carsReadWhileDisconnected = offerUntaken && value == 9 ? carsReadWhileDisconnected + 1 : 0;
    }
    if (!expected && isSurprising(register, value) && !isConfirmed(register, value)) {
      registers.hurry(register);
      return;
    }
    doubted.remove(register);
    registers.put(register, value);
    if (register == Register.APHASES) {
      contactor = value == 0 ? Contactor.OPEN : Contactor.CLOSED;
    }
    // It is 0 until the first measurement, 10 s after a boot.
    temperatureMeasured |= register == Register.TEMP && value != 0;
    if (registers.isComplete()) {
      Stage numbered = vintage().stage(registers.get(Register.CCSS, 0));
      strangeState = numbered == null;
      // The state number is frozen while an error is set.
      enter(numbered == null || registers.get(Register.ERROR, 0) != 0 ? Stage.FAILED : numbered);
    }
  }

  /** A line has no checksum, and one wrong digit must not end a session or clear a fault. */
  private boolean isSurprising(Register register, int value) {
    if (registers.get(register, value) == value) {
      return false;
    }
    return switch (register) {
      case CCSS -> isLeap(stageOf(value));
      case APHASES -> value == 0 && stage.isLive() && !justCut;
      case ERROR, IMAXCUR, IPHASES, ICNTCRS, SPHASES, PHASES, CMAXCUR, CPILOT -> true;
      default -> false;
    };
  }

  private boolean isLeap(Stage next) {
    if (stage == Stage.LOOKING_FOR_CAR && (next == Stage.LOCKING || next == Stage.OFFERING)) {
      return false;
    }
    return stage != Stage.UNKNOWN && (next == Stage.FAILED || next.holdsCar() != stage.holdsCar());
  }

  /** The state may have moved on by the second reading, so it need only point the same way. */
  private boolean isConfirmed(Register register, int value) {
    Integer first = doubted.put(register, value);
    return first != null
        && (first == value || (register == Register.CCSS && stageOf(value) != Stage.FAILED));
  }

  private Stage stageOf(int ccss) {
    return requireNonNullElse(vintage().stage(ccss), Stage.FAILED);
  }

  /** The stage tells where the contactor is, until {@code aphases} is read again. */
  private void enter(Stage next) {
    if (next == stage) {
      return;
    }
    boolean asItWas =
        (stage == Stage.UNKNOWN && registers.has(Register.APHASES))
            || (stage.isLive() && next.isLive())
            || next == Stage.ENDING
            || strangeState;
    if (!asItWas) {
      contactor = next.isLive() ? Contactor.CLOSED : Contactor.OPEN;
    }
    forgetWhatEndsWith(next);

    justCut &= next.isLive();
    offerUntaken = isDisconnected(next) && (offerUntaken || stage == Stage.OFFERING);
    carsReadWhileDisconnected = 0;
    stage = next;
    List.of(Register.APHASES, Register.AMAXCUR, Register.CPILOT, Register.CMAXCUR, Register.ERROR)
        .forEach(registers::hurry);
  }

  /** Whether the board waits with a car, and its pilot is off the socket. */
  private static boolean isDisconnected(Stage stage) {
    return stage == Stage.RESTING
        || stage == Stage.WAITING_FOR_ALLOCATION
        || stage == Stage.GIVEN_UP;
  }

  private void forgetWhatEndsWith(Stage next) {
    if (!next.isLive() && next != Stage.ENDING) {
      CURRENTS.forEach(registers::forget);
    }
    if (!next.signalsOffer()) {
      registers.forget(Register.AMAXCUR);
    }
    if (next == Stage.LOOKING_FOR_CAR) {
      List.of(Register.CPILOT, Register.CMAXCUR).forEach(registers::forget);
    }
    // The board gets to these only by way of that level, whatever was last read.
    if (next == Stage.STARTING || (stage == Stage.LOOKING_FOR_CAR && next.holdsCar())) {
      registers.put(Register.CPILOT, next.isLive() ? 6 : 9);
    }
  }

  /** Early firmware cannot be asked about its contactors, so its echo has to do. */
  void cutEchoed() {
    justCut = true;
    if (registers.isComplete() && !registers.has(Register.APHASES)) {
      contactor = Contactor.OPEN;
    }
  }

  Vintage vintage() {
    return Vintage.of(registers);
  }

  Stage stage() {
    return stage;
  }

  Contactor contactor() {
    return contactor;
  }

  boolean isAwake() {
    return stage.holdsCar() || stage == Stage.LOOKING_FOR_CAR || contactor == Contactor.CLOSED;
  }

  boolean isMarked() {
    return registers.get(Register.XBLINKS, -1) >= 0;
  }

  /** What becomes of the session that an earlier run left. */
  Finding compareWith(Handover left) {
    if (stage == Stage.UNKNOWN) {
      return Finding.NOT_YET;
    }
    Amperes allocated = left.offer() == null ? Amperes.ZERO : left.offer().current();
    // Without the mark, a boot shows only in that it raises the allocation to the board's limit.
    if (left.trace().marked()
        ? !isMarked()
        : allocated.isBelow(tenths(registers.get(Register.SMAXCUR, 0)))) {
      return Finding.REBOOTED;
    }
    if (stage.holdsCar() && !(registers.has(Register.CMAXCUR) && registers.has(Register.AMAXCUR))) {
      return Finding.NOT_YET;
    }
    return new Finding.Same(stage.signalsOffer(), 0);
  }

  /** Read twice, because a line has no checksum, and this lets the bridge raise the limit. */
  boolean deniesByDefault() {
    return zeroLimitsRead > 1;
  }

  /** Null until a board that denies by default has been given its limit. */
  @Nullable Ratings ratings() {
    int limit = registers.get(Register.IMAXCUR, Integer.MAX_VALUE / 100);
    if (stage == Stage.UNKNOWN || limit == 0) {
      return null;
    }
    return new Ratings(
        LEAST,
        tenths(limit).atMost(HIGHEST_DUTY).atLeast(Amperes.ZERO),
        hasThreePhases() && registers.get(Register.ICNTCRS, 3) > 1);
  }

  private boolean hasThreePhases() {
    return registers.get(Register.IPHASES, ALL_PHASES) > 100;
  }

  /**
   * With fewer than three contactors, only {@code iphases} exactly as it is written closes them.
   */
  int phaseSet(int count) {
    return count == 1 ? 1 : registers.get(Register.IPHASES, ALL_PHASES);
  }

  Set<Fault> faults() {
    var faults = new LinkedHashSet<>(Ctrl22Faults.of(registers.get(Register.ERROR, 0)));
    if (stage == Stage.FAILED && faults.isEmpty()) {
      faults.add(strangeState ? Ctrl22Faults.UNKNOWN : Ctrl22Faults.SEQUENCE);
    }
    boolean closesOnlyThree = hasThreePhases() && registers.get(Register.ICNTCRS, 3) == 1;
    if (site.phases() == 1 ? closesOnlyThree : !hasThreePhases()) {
      faults.add(Ctrl22Faults.WIRING);
    }
    return faults;
  }

  @Nullable Pilot pilot() {
    boolean connected =
        stage == Stage.LOOKING_FOR_CAR || (stage.holdsCar() && !isDisconnected(stage));
    return switch (connected ? registers.get(Register.CPILOT, NOT_MEASURED) : NOT_MEASURED) {
      case 12 -> Pilot.A;
      case 9 -> Pilot.B;
      case 6 -> Pilot.C;
      default -> null;
    };
  }

  /**
   * A locked-up ADC keeps its last reading. At none or 6 V the board never finds a car. At 9 V it
   * offers in vain, and still reads the car once the pilot is disconnected.
   */
  boolean showsAdcLockUp() {
    if (carsReadWhileDisconnected >= READINGS_IF_FROZEN) {
      return true;
    }
    Integer volts = registers.get(Register.CPILOT);
    return stage == Stage.LOOKING_FOR_CAR && volts != null && (volts == NOT_MEASURED || volts == 6);
  }

  @Nullable Amperes signalled() {
    return stage.signalsOffer() ? positive(Register.AMAXCUR) : null;
  }

  @Nullable Amperes cable() {
    return stage.holdsCar() ? positive(Register.CMAXCUR) : null;
  }

  private @Nullable Amperes positive(Register register) {
    int value = registers.get(register, 0);
    return value > 0 ? tenths(value) : null;
  }

  /** The board measures only while it charges, and each phase only every three seconds. */
  List<Double> currentsA() {
    return List.of(currentA(Register.CUR1), currentA(Register.CUR2), currentA(Register.CUR3));
  }

  private double currentA(Register register) {
    int value = contactor == Contactor.OPEN ? 0 : registers.get(register, NOT_MEASURED);
    return value < 0 ? Double.NaN : value / 10.0;
  }

  Map<String, Double> temperaturesC() {
    return Map.of("chip", temperatureMeasured ? registers.get(Register.TEMP, 0) : Double.NaN);
  }

  @Nullable String firmware() {
    Integer version = registers.get(Register.VER);
    return version == null ? null : version / 10 + "." + version % 10;
  }

  private static Amperes tenths(int value) {
    return new Amperes(value * 100);
  }
}
