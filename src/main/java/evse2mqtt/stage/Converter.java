package evse2mqtt.stage;

import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.charging.dc.Setpoint.Mode;
import java.time.Duration;

/** The physics of the simulated power stage, and of the battery that it takes to be there. */
final class Converter {
  private static final Setpoint OFF = new Setpoint(Mode.OFF, 0, 0, false, Duration.ZERO);
  private static final long STEP_MILLIS = 10;
  private static final long WAKE_MILLIS = 1_000;
  private static final long DEAD_MILLIS = 1_000;
  private static final double MAX_VOLTS = 500;
  private static final double MAX_AMPERES = 120;
  private static final double RISE_VOLTS_PER_SECOND = 200;
  private static final double FALL_VOLTS_PER_SECOND = 100;
  private static final double LEAK_VOLTS_PER_SECOND = 5;
  private static final double RAMP_AMPERES_PER_SECOND = 20;
  private static final double CUT_AMPERES_PER_SECOND = 200;
  private static final double ASSUMED_BATTERY_VOLTS = 330;
  private static final double BATTERY_OHMS = 0.05;

  /** A vehicle connects within 20 V, by a reading that has been rounded. */
  private static final double MATCHED_VOLTS = 20.5;

  boolean disabled;

  boolean stuck;
  boolean bleederBroken;

  private Setpoint setpoint = OFF;
  private long nowMillis;
  private long lapsesMillis;
  private long awakeMillis;
  private long modeSinceMillis;
  private double volts;
  private double amperes;

  /** Zero while none is connected. */
  private double batteryVolts;

  private boolean bledABattery;
  private double deliveredWh;
  private double exportedWh;

  Converter(long nowMillis) {
    this.nowMillis = nowMillis;
  }

  void advanceTo(long millis) {
    while (nowMillis < millis) {
      boolean on = setpoint.mode() != Mode.OFF;
      long until = Math.min(millis, on || volts > 0 ? nowMillis + STEP_MILLIS : millis);
      until = on ? Math.min(until, lapsesMillis) : until;
      step((until - nowMillis) / 1000.0);
      nowMillis = until;
      if (on && nowMillis >= lapsesMillis) {
        adopt(OFF);
      }
    }
  }

  void command(Setpoint next) {
    lapsesMillis = nowMillis + next.validFor().toMillis();
    if (lapsesMillis <= nowMillis || next.mode() == Mode.OFF) {
      adopt(OFF);
    } else if (!stuck) {
      adopt(next);
    }
    bledABattery |= next.mode() == Mode.DISCHARGE && next.contactorsClosed() && batteryVolts > 0;
  }

  private void adopt(Setpoint next) {
    if (next.mode() != setpoint.mode()) {
      modeSinceMillis = nowMillis;
      connectIfPrechargedWithin(MATCHED_VOLTS);
    }
    if (setpoint.mode() == Mode.OFF) {
      awakeMillis = nowMillis + WAKE_MILLIS;
    }
    setpoint = next;
    if (!next.contactorsClosed()) {
      batteryVolts = 0;
      amperes = 0;
    } else if (next.mode() == Mode.TRANSFER && batteryVolts == 0 && next.voltageV() > 0) {
      connect(Math.min(ASSUMED_BATTERY_VOLTS, next.voltageV()));
    }
  }

  private void connectIfPrechargedWithin(double toleranceVolts) {
    if (setpoint.mode() == Mode.PRECHARGE
        && setpoint.contactorsClosed()
        && batteryVolts == 0
        && volts > 0
        && Math.abs(volts - setpoint.voltageV()) <= toleranceVolts) {
      connect(setpoint.voltageV());
    }
  }

  private void connect(double atVolts) {
    batteryVolts = atVolts;
    volts = atVolts;
  }

  private void step(double seconds) {
    boolean converting = ready() && nowMillis - modeSinceMillis >= DEAD_MILLIS;
    if (batteryVolts > 0) {
      feedBattery(converting && setpoint.mode() == Mode.TRANSFER, seconds);
    } else if (converting && holdsVoltage()) {
      double goal = Math.max(0, Math.min(MAX_VOLTS, setpoint.voltageV()));
      double rate = goal > volts ? RISE_VOLTS_PER_SECOND : FALL_VOLTS_PER_SECOND;
      volts = toward(volts, goal, rate * seconds);
      connectIfPrechargedWithin(0);
    } else {
      boolean bleeding = setpoint.mode() == Mode.DISCHARGE && !bleederBroken;
      volts =
          toward(volts, 0, (bleeding ? FALL_VOLTS_PER_SECOND : LEAK_VOLTS_PER_SECOND) * seconds);
    }
  }

  /** With no current allowed, a precharge gets nowhere. */
  private boolean holdsVoltage() {
    return setpoint.mode() == Mode.INSULATION_TEST
        || (setpoint.mode() == Mode.PRECHARGE && setpoint.currentA() > 0);
  }

  private void feedBattery(boolean transferring, double seconds) {
    if (!transferring) {
      amperes = toward(amperes, 0, CUT_AMPERES_PER_SECOND * seconds);
    } else if (!stuck) {
      double most = setpoint.voltageV() < batteryVolts ? 0 : MAX_AMPERES;
      double goal = Math.max(-MAX_AMPERES, Math.min(most, setpoint.currentA()));
      amperes = toward(amperes, goal, RAMP_AMPERES_PER_SECOND * seconds);
    }
    volts =
        Math.min(
            batteryVolts + BATTERY_OHMS * amperes, Math.max(batteryVolts, setpoint.voltageV()));
    double wh = volts * amperes * seconds / 3600;
    deliveredWh += Math.max(0, wh);
    exportedWh += Math.max(0, -wh);
  }

  private static double toward(double from, double goal, double reach) {
    return Math.abs(goal - from) <= reach ? goal : from + Math.copySign(reach, goal - from);
  }

  boolean ready() {
    return setpoint.mode() != Mode.OFF && nowMillis >= awakeMillis && !disabled;
  }

  SimulatedStage.Output output() {
    return new SimulatedStage.Output(
        volts, amperes, setpoint.mode(), batteryVolts > 0, bledABattery, deliveredWh, exportedWh);
  }
}
