package evse2mqtt.board.advantics.sim;

import evse2mqtt.board.advantics.sim.Annunciator.Origin;
import evse2mqtt.link.can.CanFrame;
import evse2mqtt.sim.PilotOutput;
import org.jspecify.annotations.Nullable;

/** One life of the controller, from boot on: it opens, guards and closes charge sessions. */
final class PistolFirmware {
  static final long TICK_MILLIS = 10;
  private static final long BEAT_MILLIS = 100;
  private static final long INITIALISING_MILLIS = 1_000;
  private static final long CLOSING_MILLIS = 3_000;

  /** Without news from the host, the output is taken to have run down by then. */
  private static final long RUN_DOWN_MILLIS = 5_000;

  private static final double CHADEMO_UNLOCK_VOLTS = 10;
  private static final double VEHICLE_UNLOCK_VOLTS = 60;

  private final Backplane plane;
  private final Cabinet cabinet;
  private final LastHeard host;
  private final Annunciator alarm;
  private final Beacons beacons;
  private final long awakeMillis;
  private @Nullable ChargeRun run;
  private PistolState shown = PistolState.INITIALISING;
  private long nowMillis;
  private long finishedMillis = -1;
  private int seenArrivals;
  private boolean hostLost;

  PistolFirmware(PistolSetup setup, Cabinet cabinet, PistolPort port, long awakeMillis) {
    this.cabinet = cabinet;
    this.awakeMillis = awakeMillis;
    host = new LastHeard(setup);
    alarm = new Annunciator(port);
    plane = new Backplane(setup, cabinet, port, host, alarm);
    beacons = new Beacons(plane);
  }

  void hear(CanFrame frame, long millis) {
    if (ready()) {
      host.hear(frame, millis);
    }
  }

  void tick(long millis) {
    nowMillis = millis;
    boolean stopPressed = cabinet.takeStopPress();
    if (nowMillis < awakeMillis) {
      return;
    }
    boolean beat = nowMillis % BEAT_MILLIS == 0;
    if (ready()) {
      readButtons(stopPressed);
      guard();
      if (beat) {
        proceed();
      }
      alarm.repeat(nowMillis);
      reportEnd();
    }
    if (beat) {
      shown = state();
      beacons.send(nowMillis % 1000 == 0, shown, run);
    }
  }

  private boolean ready() {
    return nowMillis >= awakeMillis + INITIALISING_MILLIS;
  }

  private void readButtons(boolean wiredStop) {
    if (host.takeStartPress()) {
      pressStart();
    }
    if ((host.takeStopPress() || wiredStop) && run != null) {
      run.askToStop(nowMillis, wiredStop);
    }
  }

  /** The wish is kept until it may be granted, but not for a vehicle that is yet to come. */
  void pressStart() {
    Ev ev = cabinet.ev();
    if (plane.setup().chademo() && ev != null && !inSession()) {
      ev.askAgain();
    }
  }

  private void guard() {
    if (seenArrivals != cabinet.arrivals()) {
      seenArrivals = cabinet.arrivals();
      alarm.forgetDiagnostics();
    }
    hostLost &= host.silentMillis(nowMillis) >= LastHeard.STATUS_TIMEOUT_MILLIS;
    if (run != null && inSession() && run.reports().hostOverdue(nowMillis)) {
      hostLost = true;
      trip(Origin.EVSE, "PowerModuleCANTimeout", false);
    }
    if (cabinet.breakdowns.contains(Breakdown.INTERLOCK)) {
      trip(Origin.EVSE, "InterlockFault", false);
    }
    if (cabinet.breakdowns.contains(Breakdown.VEHICLE_EMERGENCY)) {
      trip(Origin.PEV, "EVRESSMalfunction", false);
    }
    if (cabinet.breakdowns.contains(Breakdown.ESTOP_LOOP)) {
      trip(Origin.EVSE, "EmergencyStopLoopOpen", true);
    }
    if (run != null) {
      run.watch(nowMillis);
    }
  }

  private void trip(Origin origin, String bit, boolean gently) {
    alarm.raise(origin, bit);
    if (run != null) {
      run.breakOff(nowMillis, gently);
    }
  }

  /** Low insulation and a dropped System_Enable are no cause once the power is off. */
  private boolean causeRemains() {
    return hostLost
        || cabinet.breakdowns.contains(Breakdown.INTERLOCK)
        || cabinet.breakdowns.contains(Breakdown.VEHICLE_EMERGENCY)
        || cabinet.breakdowns.contains(Breakdown.ESTOP_LOOP);
  }

  private void proceed() {
    if (!inSession() && outputIsSafe()) {
      cabinet.locked = false;
    }
    if (run == null) {
      idle();
    } else if (finishedMillis < 0
        || nowMillis - finishedMillis < CLOSING_MILLIS
        || causeRemains()) {
      run.beat(nowMillis);
    } else {
      run.leave();
      run = null;
      finishedMillis = -1;
      alarm.standDown();
      if (plane.has(Quirk.CLEAR_DIAGNOSTICS_ON_IDLE)) {
        alarm.forgetDiagnostics();
      }
    }
  }

  private boolean outputIsSafe() {
    return host.volts() <= (plane.setup().chademo() ? CHADEMO_UNLOCK_VOLTS : VEHICLE_UNLOCK_VOLTS)
        || host.silentMillis(nowMillis) >= RUN_DOWN_MILLIS;
  }

  private void idle() {
    if (causeRemains()) {
      return;
    }
    alarm.standDown();
    Ev ev = cabinet.ev();
    boolean invited =
        shown == PistolState.WAITING_FOR_PEV && host.grants("Start_Charge_Authorisation");
    if (invited && ev != null && ev.eager && !ev.leaving) {
      ev.eager = false;
      ev.pausing = false;
      run =
          plane.setup().ac() ? new AlternatingRun(plane, ev) : new DirectRun(plane, ev, nowMillis);
    }
  }

  private void reportEnd() {
    if (run != null && finishedMillis < 0 && !inSession()) {
      finishedMillis = nowMillis;
      plane.port().sendFinished(run.rushed());
    }
  }

  boolean inSession() {
    return run != null && run.state() != PistolState.CLOSING;
  }

  PistolState state() {
    if (!ready()) {
      return PistolState.INITIALISING;
    }
    if (run != null) {
      return run.state();
    }
    return host.grants("Start_Charge_Authorisation") || plane.has(Quirk.NO_STATE_12)
        ? PistolState.WAITING_FOR_PEV
        : PistolState.NOT_AVAILABLE;
  }

  PilotOutput pilot() {
    return run == null ? PilotOutput.PLUS_12_V : run.pilot();
  }

  double reportedAmperes() {
    return host.amperes();
  }

  String stateInWords() {
    if (nowMillis < awakeMillis) {
      return "booting";
    }
    return state().label + (alarm.emergency() ? ", emergency stop" : "");
  }

  String outputsInWords() {
    return host.outputsInWords();
  }
}
