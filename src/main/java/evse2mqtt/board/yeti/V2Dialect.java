package evse2mqtt.board.yeti;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import evse2mqtt.board.framing.wire.Common;
import evse2mqtt.board.yeti.wire.V2;
import evse2mqtt.charging.ac.PilotSignal;
import java.util.List;

/** The commands of firmware 2.x. */
final class V2Dialect implements Dialect {
  private static final int DUTY_STATE_F = 0;
  private static final int DUTY_STEADY = 10_001;

  static MessageLite pilot(PilotSignal signal) {
    int duty = signal == PilotSignal.Fixed.STEADY ? DUTY_STEADY : DUTY_STATE_F;
    if (signal instanceof PilotSignal.Pwm pwm) {
      duty = pwm.duty().basisPoints();
    }
    return V2.ToBoard.newBuilder().setPwmDutyCycle(duty).build();
  }

  static MessageLite permission(boolean permitted) {
    return V2.ToBoard.newBuilder().setAllowPowerOn(permitted).build();
  }

  static MessageLite lock(boolean locked) {
    return V2.ToBoard.newBuilder().setConnectorLock(locked).build();
  }

  static MessageLite phases(int count) {
    return V2.ToBoard.newBuilder().setSetNumberOfPhases(count == 3).build();
  }

  @Override
  public MessageLite keepAlive(int millis) {
    return V2.ToBoard.newBuilder()
        .setKeepAlive(
            V2.HostKeepAlive.newBuilder().setTimeStamp(millis).setSwVersionString(HOST_NAME))
        .build();
  }

  @Override
  public MessageLite reset() {
    return V2.ToBoard.newBuilder().setReset(false).build();
  }

  @Override
  public List<MessageLite> cutPower() {
    return List.of(permission(false), pilot(PilotSignal.Fixed.STEADY));
  }

  @Override
  public Common.PowerMeter meter(byte[] payload) throws InvalidProtocolBufferException {
    return V2.FromBoard.parseFrom(payload).getPowerMeter();
  }
}
