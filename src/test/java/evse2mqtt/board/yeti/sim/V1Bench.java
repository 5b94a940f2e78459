package evse2mqtt.board.yeti.sim;

import evse2mqtt.board.framing.wire.Common.PowerMeter;
import evse2mqtt.board.yeti.wire.V1.AllowPowerOn;
import evse2mqtt.board.yeti.wire.V1.ControlMode;
import evse2mqtt.board.yeti.wire.V1.DebugUpdate;
import evse2mqtt.board.yeti.wire.V1.Empty;
import evse2mqtt.board.yeti.wire.V1.FromBoard;
import evse2mqtt.board.yeti.wire.V1.SetControlMode;
import evse2mqtt.board.yeti.wire.V1.SetPwm;
import evse2mqtt.board.yeti.wire.V1.StateUpdate;
import evse2mqtt.board.yeti.wire.V1.ToBoard;
import java.util.Optional;

final class V1Bench extends Bench<FromBoard> {
  static final Empty EMPTY = Empty.getDefaultInstance();

  V1Bench() {
    super(YetiSimulators.v1(), FromBoard.parser());
  }

  static V1Bench booted(ControlMode mode) {
    var board = new V1Bench();
    board.pass(980);
    board.mode(mode);
    board.listen(0);
    return board;
  }

  static ToBoard.Builder command() {
    return ToBoard.newBuilder();
  }

  /** Plugs in a car, offers 15 A in mode LOW and waits for things to settle. */
  void charge(String kind) {
    act("plug", kind);
    pass(200);
    offer();
    listen(1_760);
  }

  void offer() {
    pwm(1, 0.25f);
    allow(true);
  }

  void mode(ControlMode mode) {
    send(command().setSetControlMode(SetControlMode.newBuilder().setControlMode(mode)));
  }

  void pwm(int mode, float duty) {
    send(command().setSetPwm(SetPwm.newBuilder().setMode(mode).setDutyCycle(duty)));
  }

  void allow(boolean allowed) {
    send(command().setAllowPowerOn(AllowPowerOn.newBuilder().setP(allowed)));
  }

  StateUpdate state() {
    return latest(FromBoard::hasStateUpdate).getStateUpdate();
  }

  DebugUpdate debug() {
    return latest(FromBoard::hasDebugUpdate).getDebugUpdate();
  }

  PowerMeter meter() {
    return latest(FromBoard::hasPowerMeter).getPowerMeter();
  }

  @Override
  Optional<String> headline(FromBoard message) {
    return switch (message.getMessageCase()) {
      case EVENT -> Optional.of(message.getEvent().getType().name());
      case RESET_DONE -> Optional.of("RESET_DONE");
      default -> Optional.empty();
    };
  }
}
