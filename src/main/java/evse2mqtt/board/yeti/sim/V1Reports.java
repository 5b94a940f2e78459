package evse2mqtt.board.yeti.sim;

import evse2mqtt.board.yeti.wire.V1.DebugUpdate;
import evse2mqtt.board.yeti.wire.V1.FromBoard;
import evse2mqtt.board.yeti.wire.V1.LowLevelState;
import evse2mqtt.board.yeti.wire.V1.SimulationFeedback;

/** The periodic messages of firmware 1.x. They have their own task, so a relay delays none. */
final class V1Reports {
  private static final long INTERVAL_MILLIS = 250;
  private static final int CAUSE_SOFTWARE = 4;
  private static final int CAUSE_BROWN_OUT = 7;

  private final Hardware hardware;
  private final Mcu mcu;
  private final Release release;
  private final Restart cause;
  private final V1Settings settings;
  private final V1Pilot pilot;
  private final V1Charger charger;

  V1Reports(
      Hardware hardware,
      Release release,
      Restart cause,
      V1Settings settings,
      V1Pilot pilot,
      V1Charger charger) {
    this.hardware = hardware;
    this.mcu = hardware.mcu();
    this.release = release;
    this.cause = cause;
    this.settings = settings;
    this.pilot = pilot;
    this.charger = charger;
  }

  void start() {
    mcu.after(INTERVAL_MILLIS, () -> sendInTurn(0));
  }

  void sendState() {
    mcu.send(FromBoard.newBuilder().setStateUpdate(charger.report()));
  }

  void sendKeepAlive() {
    mcu.send(FromBoard.newBuilder().setKeepAlive(release.keepAlive(mcu.timeStamp())));
  }

  private void sendInTurn(int turn) {
    switch (turn) {
      case 0 -> sendState();
      case 1 -> sendKeepAlive();
      case 2 -> mcu.send(FromBoard.newBuilder().setDebugUpdate(debugUpdate()));
      case 3 ->
          mcu.send(FromBoard.newBuilder().setPowerMeter(hardware.meter().report(mcu.timeStamp())));
      default -> mcu.send(FromBoard.newBuilder().setSimulationFeedback(feedback()));
    }
    int lastTurn = settings.simulating ? 4 : 3;
    int nextTurn = turn >= lastTurn ? 0 : turn + 1;
    mcu.after(INTERVAL_MILLIS, () -> sendInTurn(nextTurn));
  }

  /** The real firmware never fills in {@code relais_on} and {@code use_three_phases} either. */
  private DebugUpdate.Builder debugUpdate() {
    PilotCircuit circuit = hardware.pilot();
    Rcd rcd = hardware.rcd();
    return DebugUpdate.newBuilder()
        .setTimeStamp(mcu.timeStamp())
        .setEvsePwmVoltageHi((float) circuit.lastStable().highVolts())
        .setEvsePwmVoltageLo((float) circuit.lastStable().lowVolts())
        .setSupplyVoltage12V(12)
        .setSupplyVoltageN12V(-12)
        .setLowlevelState(lowLevelState())
        .setEvsePwmRunning(circuit.pwmRunning())
        .setEvSimplifiedMode(pilot.simplified())
        .setHasVentilation(settings.ventilated)
        .setRcdReclosingAllowed(settings.reclosingAllowed)
        .setAuthorized(charger.authorised())
        .setCpuTemperature(Meter.CELSIUS)
        .setRcdEnabled(rcd.enabled())
        .setWatchdogResetCount(cause == Restart.SOFT_RESET ? CAUSE_SOFTWARE : CAUSE_BROWN_OUT)
        .setSimulation(settings.simulating)
        .setControlMode(settings.mode)
        .setMaxCurrent(settings.maxAmperes)
        .setRcdCurrent(
            settings.simulating ? settings.simulated.getRcdCurrent() : rcd.milliamperes());
  }

  private LowLevelState lowLevelState() {
    return switch (pilot.state()) {
      case DISABLED -> LowLevelState.PILOT_DISABLED;
      case A -> LowLevelState.PILOT_A;
      case B -> LowLevelState.PILOT_B;
      case C -> LowLevelState.PILOT_C;
      case D -> LowLevelState.PILOT_D;
      case E -> LowLevelState.PILOT_E;
      case F -> LowLevelState.PILOT_F;
      case DF -> LowLevelState.PILOT_DF;
    };
  }

  private SimulationFeedback.Builder feedback() {
    PilotCircuit circuit = hardware.pilot();
    return SimulationFeedback.newBuilder()
        .setPwmDutyCycle(circuit.dutyFraction())
        .setEvsePwmVoltageHi((float) circuit.lastStable().highVolts())
        .setEvsePwmVoltageLo((float) circuit.lastStable().lowVolts())
        .setEvsePwmRunning(circuit.pwmRunning())
        .setRelaisOn(hardware.relays().commandedPhases());
  }
}
