package evse2mqtt.board.yeti;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import evse2mqtt.board.framing.wire.Common;
import evse2mqtt.board.yeti.wire.V1;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Contactor;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.ac.AcFaults;
import evse2mqtt.charging.ac.PilotSignal;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands of firmware 0.8 to 1.2, and its numbering of pilot states. */
final class V1Dialect implements Dialect {
  private static final int KEEP_ALIVE_PROTOCOL_MINOR = 1;
  private static final V1.Empty EMPTY = V1.Empty.getDefaultInstance();
  private static final int PWM_STEADY = 0;
  private static final int PWM_RUNNING = 1;
  private static final int PWM_STATE_F = 2;

  static final MessageLite ENABLE = command().setEnable(EMPTY).build();
  static final MessageLite DISABLE = command().setDisable(EMPTY).build();
  static final MessageLite PAUSE = command().setPauseCharging(EMPTY).build();
  static final MessageLite RESUME = command().setResumeCharging(EMPTY).build();
  static final MessageLite RESTART = command().setRestart(EMPTY).build();
  static final MessageLite UNLOCK = command().setForceUnlock(EMPTY).build();

  /** The board discards the text, so the real token need not travel. */
  static final MessageLite AUTHORIZE =
      command().setSetAuth(V1.SetAuth.newBuilder().setUserid(HOST_NAME)).build();

  static MessageLite pilot(PilotSignal signal) {
    var pwm =
        V1.SetPwm.newBuilder()
            .setMode(signal == PilotSignal.Fixed.STATE_F ? PWM_STATE_F : PWM_STEADY);
    if (signal instanceof PilotSignal.Pwm running) {
      pwm.setMode(PWM_RUNNING).setDutyCycle(running.duty().fraction());
    }
    return command().setSetPwm(pwm).build();
  }

  static MessageLite permission(boolean permitted) {
    return command().setAllowPowerOn(V1.AllowPowerOn.newBuilder().setP(permitted)).build();
  }

  static MessageLite phases(int count) {
    return command().setSetThreePhases(V1.PhaseChoice.newBuilder().setN(count == 3)).build();
  }

  static MessageLite replug(Duration half) {
    return command().setReplug(V1.Replug.newBuilder().setTime((int) half.toMillis())).build();
  }

  static MessageLite mode(V1.ControlMode mode) {
    return command().setSetControlMode(V1.SetControlMode.newBuilder().setControlMode(mode)).build();
  }

  static MessageLite rcd(boolean enabled) {
    return command().setEnableRcd(V1.EnableRcd.newBuilder().setE(enabled)).build();
  }

  static MessageLite ventilation(boolean present) {
    return command().setSetHasVentilation(V1.SetHasVentilation.newBuilder().setV(present)).build();
  }

  static MessageLite country(String code) {
    return command()
        .setSetCountryCode(V1.SetCountryCode.newBuilder().setIso3166Alpha2Code(code))
        .build();
  }

  static MessageLite maxCurrent(Amperes current) {
    return command()
        .setSetMaxCurrent(V1.SetMaxCurrent.newBuilder().setAmpere((float) current.value()))
        .build();
  }

  static @Nullable Pilot pilotOf(V1.DebugUpdate debug) {
    return switch (debug.getLowlevelState()) {
      case PILOT_A -> Pilot.A;
      case PILOT_B -> Pilot.B;
      case PILOT_C -> Pilot.C;
      case PILOT_D -> Pilot.D;
      case PILOT_E -> Pilot.E;
      case PILOT_F, PILOT_DF -> Pilot.F;
      case PILOT_DISABLED, UNRECOGNIZED -> null;
    };
  }

  static @Nullable Fault faultOf(V1.StateUpdate update) {
    if (update.getState() != V1.ChargerState.STATE_ERROR) {
      return null;
    }
    return switch (update.getErrorType().getType()) {
      case TYPE_E -> AcFaults.PILOT_SHORTED;
      case TYPE_DF -> AcFaults.DIODE;
      // It may have failed to close instead. There is no telling, so assume the worse.
      case TYPE_RELAIS -> AcFaults.WELDED;
      case TYPE_VENTILATION_NOT_AVAILABLE -> AcFaults.VENTILATION;
      case TYPE_RCD -> AcFaults.RCD;
      case TYPE_OVER_CURRENT -> AcFaults.OVER_CURRENT;
      case TYPE_F, UNRECOGNIZED -> AcFaults.PILOT_SIGNAL;
    };
  }

  /** This firmware moves the lock with the relay. */
  static @Nullable Boolean lockedWith(Contactor contactor) {
    return contactor == Contactor.UNKNOWN ? null : contactor == Contactor.CLOSED;
  }

  @Override
  public MessageLite keepAlive(int millis) {
    var alive =
        V1.HostKeepAlive.newBuilder()
            .setTimeStamp(millis)
            .setProtocolVersionMinor(KEEP_ALIVE_PROTOCOL_MINOR)
            .setSwVersionString(HOST_NAME);
    return command().setKeepAlive(alive).build();
  }

  @Override
  public MessageLite reset() {
    return command().setReset(EMPTY).build();
  }

  /** The first works in mode LOW, the second in the others. */
  @Override
  public List<MessageLite> cutPower() {
    return List.of(pilot(PilotSignal.Fixed.STATE_F), DISABLE);
  }

  @Override
  public Common.PowerMeter meter(byte[] payload) throws InvalidProtocolBufferException {
    return V1.FromBoard.parseFrom(payload).getPowerMeter();
  }

  private static V1.ToBoard.Builder command() {
    return V1.ToBoard.newBuilder();
  }
}
