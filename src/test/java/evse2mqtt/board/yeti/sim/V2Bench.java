package evse2mqtt.board.yeti.sim;

import evse2mqtt.board.framing.wire.Common.PowerMeter;
import evse2mqtt.board.yeti.wire.V2.FromBoard;
import evse2mqtt.board.yeti.wire.V2.ToBoard;
import evse2mqtt.sim.Simulator;
import java.util.Optional;

final class V2Bench extends Bench<FromBoard> {
  V2Bench(Simulator simulator) {
    super(simulator, FromBoard.parser());
  }

  static V2Bench booted(Simulator simulator) {
    var board = new V2Bench(simulator);
    board.listen(1_000);
    return board;
  }

  static ToBoard.Builder command() {
    return ToBoard.newBuilder();
  }

  /** Plugs in a car, offers 15 A and waits for things to settle. */
  void charge(String kind) {
    act("plug", kind);
    pass(200);
    duty(2500);
    allow(true);
    listen(1_760);
  }

  void duty(int basisPoints) {
    send(command().setPwmDutyCycle(basisPoints));
  }

  void allow(boolean allowed) {
    send(command().setAllowPowerOn(allowed));
  }

  PowerMeter meter() {
    return latest(FromBoard::hasPowerMeter).getPowerMeter();
  }

  @Override
  Optional<String> headline(FromBoard message) {
    return switch (message.getMessageCase()) {
      case KEEP_ALIVE, TELEMETRY, POWER_METER -> Optional.empty();
      case CP_STATE -> Optional.of(message.getCpState().name());
      case RELAIS_STATE -> Optional.of(message.getRelaisState() ? "closed" : "open");
      case ERROR_FLAGS ->
          Optional.of(
              "errors:"
                  + (message.getErrorFlags().getDiodeFault() ? " diode" : "")
                  + (message.getErrorFlags().getRcdTriggered() ? " rcd" : ""));
      default -> Optional.of(message.getMessageCase().name());
    };
  }
}
