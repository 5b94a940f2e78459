package evse2mqtt.board.ctrl22.sim;

import evse2mqtt.sim.MainsPhase;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The one converter that pilots and currents share. A current sample reserves it, and only a sample
 * that runs to its end gives it back: that is the firmware's lock-up.
 */
final class Adc {
  static final int UNKNOWN = -1;
  private static final long PILOT_PERIOD_MILLIS = 16;
  private static final long CURRENT_PERIOD_MILLIS = 1_024;
  private static final long SAMPLE_MILLIS = 100;
  private static final int NOISE_FLOOR_DECIAMPERES = 10;

  private record Measured(int count, int deciamperes) {}

  private static final Measured NOTHING = new Measured(UNKNOWN, UNKNOWN);

  private final CurrentScale truth;
  private final Terminals terminals;
  private final Switchgear switchgear;
  private final Ram ram;
  private final Uart uart;
  private final PilotFilter pilot = new PilotFilter();
  private final PilotFilter proximity = new PilotFilter();
  private final PilotFilter lowLevel = new PilotFilter();
  private final Map<MainsPhase, Measured> currents = new EnumMap<>(MainsPhase.class);
  private boolean pilotsOn;
  private boolean currentsOn;
  private boolean lockedUp;
  private long uptimeMillis;
  private long pilotDueMillis;
  private long currentDueMillis;
  private long sampleEndMillis;
  private MainsPhase turn = MainsPhase.L1;
  private @Nullable MainsPhase sampling;
  private OptionalInt lastCount = OptionalInt.empty();

  Adc(CurrentScale truth, Terminals terminals, Switchgear switchgear, Ram ram, Uart uart) {
    this.truth = truth;
    this.terminals = terminals;
    this.switchgear = switchgear;
    this.ram = ram;
    this.uart = uart;
  }

  int pilotVolts() {
    return pilot.reading();
  }

  int cableDeciamperes() {
    return proximity.reading();
  }

  int lowLevelVolts() {
    return lowLevel.reading();
  }

  int count(MainsPhase phase) {
    return currents.getOrDefault(phase, NOTHING).count();
  }

  int deciamperes(MainsPhase phase) {
    return currents.getOrDefault(phase, NOTHING).deciamperes();
  }

  /** The size of the wave in the sample buffer, if that has ever been filled. */
  OptionalInt lastCount() {
    return lastCount;
  }

  boolean pilotsOn() {
    return pilotsOn;
  }

  boolean currentsOn() {
    return currentsOn;
  }

  void measurePilots(boolean on) {
    if (on != pilotsOn) {
      pilotsOn = on;
      pilot.forget();
      proximity.forget();
      lowLevel.forget();
    }
  }

  void measureCurrents(boolean on) {
    if (on != currentsOn) {
      currentsOn = on;
      currents.clear();
      turn = MainsPhase.L1;
      if (sampling != null) {
        lockUp();
      }
    }
  }

  /** Says whether the sample began. With measuring off it begins, but can never end. */
  boolean startSample(MainsPhase phase) {
    if (reserved()) {
      return false;
    }
    sampling = phase;
    sampleEndMillis = uptimeMillis + SAMPLE_MILLIS;
    if (!currentsOn) {
      lockUp();
    }
    return true;
  }

  void lockUp() {
    lockedUp = true;
    sampling = null;
    currents.clear();
  }

  void run(long newUptimeMillis) {
    uptimeMillis = newUptimeMillis;
    if (sampling != null && uptimeMillis >= sampleEndMillis) {
      finishSample(sampling);
    }
    if (uptimeMillis >= currentDueMillis) {
      currentDueMillis = nextMultipleOf(CURRENT_PERIOD_MILLIS);
      takeTurn();
    }
    // No pilot changes during a current sample, so a stop that the car causes cannot lock up.
    if (uptimeMillis >= pilotDueMillis) {
      pilotDueMillis = nextMultipleOf(PILOT_PERIOD_MILLIS);
      if (pilotsOn && !reserved()) {
        samplePilots();
      }
    }
  }

  private boolean reserved() {
    return lockedUp || sampling != null;
  }

  private long nextMultipleOf(long periodMillis) {
    return (uptimeMillis / periodMillis + 1) * periodMillis;
  }

  private void takeTurn() {
    if (pilotsOn && ram.isSet(Variable.ADCDMP)) {
      uart.send("% pilots: cp " + pilotVolts() + " pp " + cableDeciamperes());
    }
    if (currentsOn && startSample(turn)) {
      turn =
          switch (turn) {
            case L1 -> MainsPhase.L2;
            case L2 -> MainsPhase.L3;
            case L3 -> MainsPhase.L1;
          };
    }
  }

  private void finishSample(MainsPhase phase) {
    sampling = null;
    int count = truth.count(terminals.amperes(phase));
    int deciamperes =
        new CurrentScale(ram.get(Variable.CALA), ram.get(Variable.CALB), truth.fractionBits())
            .deciamperes(count);
    currents.put(
        phase, new Measured(count, deciamperes < NOISE_FLOOR_DECIAMPERES ? 0 : deciamperes));
    lastCount = OptionalInt.of(count);
    if (ram.isSet(Variable.CALDMP)) {
      uart.send("% rms: phase " + phase.number() + " count " + count + " gives " + deciamperes);
    }
  }

  private void samplePilots() {
    // The pilot is measured on the board's side of the relay.
    boolean connected = switchgear.connected();
    pilot.sample(connected ? terminals.pilot() : 12);
    proximity.sample(terminals.proximity());
    boolean reachesMinus12 =
        switchgear.pwmDeciamperes() > 0 && (!connected || terminals.negativeHalfIntact());
    lowLevel.sample(reachesMinus12 ? 12 : UNKNOWN);
  }
}
