package evse2mqtt.integration.everest.station.sim;

import evse2mqtt.sim.Bay;
import evse2mqtt.sim.Defect;
import evse2mqtt.sim.PilotLevel;
import evse2mqtt.sim.PilotOutput;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of an EvseManager that authorises every car. It tells what it does as events. */
final class ChargeController {
  static final double FUSE_A = 16;

  private static final long AUTHORISES_AFTER_MILLIS = 500;
  private static final long BETWEEN_DUTIES_MILLIS = 5_000;
  private static final long OPENS_AFTER_MILLIS = 6_000;

  private enum Step {
    DISABLED,
    IDLE,
    AUTHORISING,
    PREPARING,
    CHARGING,
    STOPPING,
    PAUSED_BY_CAR,
    PAUSED,
    FINISHED
  }

  private final Bay bay;
  private final int phases;
  private final Consumer<String> events;

  private Step step = Step.IDLE;
  private long stepSinceMillis;
  private long dutySinceMillis;
  private double dutyA;
  private double allottedA;
  private boolean inTransaction;
  private boolean paused;
  private boolean disabled;
  private boolean tripped;
  private @Nullable String stopReason;

  ChargeController(Bay bay, int phases, Consumer<String> events) {
    this.bay = bay;
    this.phases = phases;
    this.events = events;
  }

  void step() {
    tripped = bay.leaking() || (tripped && bay.has(Defect.RCD));
    if (!bay.carAttached() && step != Step.IDLE && step != Step.DISABLED) {
      unplugged();
    }
    switch (step) {
      case DISABLED, IDLE, FINISHED -> rest();
      case AUTHORISING -> authorise();
      case PREPARING, PAUSED_BY_CAR, CHARGING -> offer();
      case STOPPING -> awaitCar();
      case PAUSED -> awaitPower();
    }
  }

  private void rest() {
    if (disabled != (step == Step.DISABLED)) {
      bay.drive(disabled ? PilotOutput.MINUS_12_V : PilotOutput.PLUS_12_V);
      enter(disabled ? Step.DISABLED : Step.IDLE, disabled ? "Disabled" : "Enabled");
    } else if (step == Step.IDLE && bay.carAttached()) {
      bay.setLocked(true);
      events.accept("SessionStarted");
      enter(Step.AUTHORISING, "AuthRequired");
    }
  }

  private void authorise() {
    if (!hasError() && hasLasted(AUTHORISES_AFTER_MILLIS)) {
      inTransaction = true;
      paused = false;
      stopReason = null;
      events.accept("Authorized");
      events.accept("TransactionStarted");
      enter(Step.PAUSED, mayOffer() ? null : "ChargingPausedEVSE");
      awaitPower();
    }
  }

  private void awaitPower() {
    if (stopReason != null || disabled) {
      finish();
    } else if (mayOffer()) {
      signal();
      enter(Step.PREPARING, "PrepareCharging");
    }
  }

  private void offer() {
    boolean asks = bay.level() == PilotLevel.C;
    if (!mayOffer()) {
      if (hasError() && step == Step.CHARGING) {
        events.accept("ChargingStarted");
      }
      bay.drive(PilotOutput.PLUS_12_V);
      enter(Step.STOPPING, "StoppingCharging");
    } else if (asks != (step == Step.CHARGING)) {
      bay.energise(asks ? phases : 0);
      if (!asks) {
        events.accept("StoppingCharging");
      }
      enter(
          asks ? Step.CHARGING : Step.PAUSED_BY_CAR, asks ? "ChargingStarted" : "ChargingPausedEV");
    } else if (dutyA != allottedA && bay.nowMillis() - dutySinceMillis >= BETWEEN_DUTIES_MILLIS) {
      signal();
    }
  }

  private void awaitCar() {
    if (bay.level() != PilotLevel.C || hasError() || hasLasted(OPENS_AFTER_MILLIS)) {
      bay.energise(0);
      if (stopReason == null) {
        enter(Step.PAUSED, "ChargingPausedEVSE");
      } else {
        finish();
      }
    }
  }

  private void unplugged() {
    bay.drive(PilotOutput.PLUS_12_V);
    bay.energise(0);
    if (inTransaction) {
      stopReason = "EVDisconnected";
      finish();
    }
    bay.setLocked(false);
    enter(Step.IDLE, "SessionFinished");
  }

  private void finish() {
    events.accept("ChargingFinished");
    inTransaction = false;
    enter(Step.FINISHED, "TransactionFinished");
  }

  private void signal() {
    dutyA = allottedA;
    dutySinceMillis = bay.nowMillis();
    bay.drive(PilotOutput.pwm((long) (dutyA / 0.006)));
  }

  private boolean mayOffer() {
    return allottedA >= 6 && !paused && !disabled && stopReason == null && !hasError();
  }

  private void enter(Step next, @Nullable String event) {
    step = next;
    stepSinceMillis = bay.nowMillis();
    if (event != null) {
      events.accept(event);
    }
  }

  private boolean hasLasted(long millis) {
    return bay.nowMillis() - stepSinceMillis >= millis;
  }

  /** Like the next two, it says false without a transaction. */
  boolean pause(boolean wanted) {
    paused = wanted;
    return inTransaction;
  }

  boolean stop(String reason) {
    stopReason = inTransaction ? reason : stopReason;
    return inTransaction;
  }

  boolean forceUnlock() {
    bay.setLocked(false);
    return stop("UnlockCommand");
  }

  void disable(boolean wanted) {
    disabled = wanted;
  }

  void allot(double amperes) {
    allottedA = Math.min(amperes, FUSE_A);
  }

  double allottedA() {
    return allottedA;
  }

  boolean hasError() {
    return tripped || bay.has(Defect.SHORT) || bay.diodeBridged();
  }

  boolean isPaused() {
    return paused;
  }

  String stopReason() {
    return stopReason == null ? "Other" : stopReason;
  }
}
