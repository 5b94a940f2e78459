package evse2mqtt.board.yeti.sim;

import static evse2mqtt.board.yeti.wire.V1.ChargerState.STATE_CHARGING;
import static evse2mqtt.board.yeti.wire.V1.ChargerState.STATE_CHARGING_PAUSED_EV;
import static evse2mqtt.board.yeti.wire.V1.ChargerState.STATE_CHARGING_PAUSED_EVSE;
import static evse2mqtt.board.yeti.wire.V1.ChargerState.STATE_DISABLED;
import static evse2mqtt.board.yeti.wire.V1.ChargerState.STATE_ERROR;
import static evse2mqtt.board.yeti.wire.V1.ChargerState.STATE_FINISHED;
import static evse2mqtt.board.yeti.wire.V1.ChargerState.STATE_IDLE;
import static evse2mqtt.board.yeti.wire.V1.ChargerState.STATE_WAITING_FOR_AUTHENTICATION;

import evse2mqtt.board.yeti.wire.V1.ChargerState;
import evse2mqtt.board.yeti.wire.V1.ChargingFlags;
import evse2mqtt.board.yeti.wire.V1.ControlMode;
import evse2mqtt.board.yeti.wire.V1.ErrorDetail;
import evse2mqtt.board.yeti.wire.V1.ErrorType;
import evse2mqtt.board.yeti.wire.V1.EventType;
import evse2mqtt.board.yeti.wire.V1.StateUpdate;
import evse2mqtt.sim.PilotOutput;

/** The charger built into firmware 1.x, which runs the pilot in modes NONE and HIGH. */
final class V1Charger {
  private static final long OVER_CURRENT_MILLIS = 6_000;

  private final Hardware hardware;
  private final V1Settings settings;
  private final V1Pilot pilot;
  private ChargerState state = STATE_IDLE;
  private ErrorType error = ErrorType.TYPE_F;
  private boolean authorised;
  private long lastWithinLimitMillis;

  V1Charger(Hardware hardware, V1Settings settings, V1Pilot pilot) {
    this.hardware = hardware;
    this.settings = settings;
    this.pilot = pilot;
  }

  boolean authorised() {
    return authorised;
  }

  void authorise() {
    authorised = true;
  }

  void enable() {
    move(STATE_DISABLED, STATE_IDLE);
  }

  void disable() {
    state = STATE_DISABLED;
  }

  void pause() {
    move(STATE_CHARGING, STATE_CHARGING_PAUSED_EVSE);
  }

  void resume() {
    move(STATE_CHARGING_PAUSED_EVSE, STATE_CHARGING);
  }

  void restart() {
    move(STATE_FINISHED, STATE_IDLE);
  }

  void on(EventType event) {
    switch (event) {
      case CAR_PLUGGED_IN -> move(STATE_IDLE, STATE_WAITING_FOR_AUTHENTICATION);
      case CAR_REQUESTED_POWER -> move(STATE_CHARGING_PAUSED_EV, STATE_CHARGING);
      case CAR_REQUESTED_STOP_POWER -> move(STATE_CHARGING, STATE_CHARGING_PAUSED_EV);
      case CAR_UNPLUGGED -> state = STATE_FINISHED;
      case ERROR_E -> fail(ErrorType.TYPE_E);
      case ERROR_DF -> fail(ErrorType.TYPE_DF);
      case ERROR_RELAIS -> fail(ErrorType.TYPE_RELAIS);
      case ERROR_RCD -> fail(ErrorType.TYPE_RCD);
      case ERROR_VENTILATION_NOT_AVAILABLE -> fail(ErrorType.TYPE_VENTILATION_NOT_AVAILABLE);
      case ERROR_OVER_CURRENT -> fail(ErrorType.TYPE_OVER_CURRENT);
      default -> {}
    }
  }

  /** Makes the moves that need no event. Call it at the start of every tick, in any mode. */
  void beginTick(double measuredAmperes) {
    long now = hardware.mcu().uptimeMillis();
    if (settings.mode == ControlMode.MODE_LOW || measuredAmperes <= 1.1 * settings.maxAmperes) {
      lastWithinLimitMillis = now;
    } else if (now - lastWithinLimitMillis > OVER_CURRENT_MILLIS) {
      fail(ErrorType.TYPE_OVER_CURRENT);
    }
    boolean unattended = settings.mode == ControlMode.MODE_NONE;
    if (unattended || (settings.mode == ControlMode.MODE_HIGH && authorised)) {
      move(STATE_WAITING_FOR_AUTHENTICATION, STATE_CHARGING_PAUSED_EV);
    }
    if (unattended) {
      restart();
    }
  }

  void driveOutputs() {
    switch (state) {
      case STATE_IDLE -> {
        pilot.hold(PilotOutput.PLUS_12_V);
        authorised = false;
        hardware.meter().setTotalWh(0);
      }
      case STATE_CHARGING, STATE_CHARGING_PAUSED_EV -> {
        pilot.startPwm(settings.maxAmperes / 60);
        pilot.setPermitted(true);
      }
      case STATE_FINISHED, STATE_DISABLED -> pilot.hold(PilotOutput.MINUS_12_V);
      default -> pilot.hold(PilotOutput.PLUS_12_V);
    }
  }

  StateUpdate report() {
    var update = StateUpdate.newBuilder().setTimeStamp(hardware.mcu().timeStamp()).setState(state);
    if (state == STATE_ERROR) {
      update.setErrorType(ErrorDetail.newBuilder().setType(error));
    } else if (state == STATE_CHARGING) {
      update.setChargingFlags(ChargingFlags.getDefaultInstance());
    }
    return update.build();
  }

  private void move(ChargerState from, ChargerState to) {
    if (state == from) {
      state = to;
    }
  }

  private void fail(ErrorType type) {
    state = STATE_ERROR;
    error = type;
  }
}
