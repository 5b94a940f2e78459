package evse2mqtt.board.adi.sim;

import com.google.protobuf.InvalidProtocolBufferException;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.adi.wire.Kit.ErrorFlags;
import evse2mqtt.board.adi.wire.Kit.FromBoard;
import evse2mqtt.board.adi.wire.Kit.HostKeepAlive;
import evse2mqtt.board.adi.wire.Kit.ToBoard;
import evse2mqtt.board.framing.Frames;
import evse2mqtt.board.framing.wire.Common.PowerMeter;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A simulated kit with a clock and a scripted host. */
final class KitBench {
  final Simulator simulator;
  private final List<String> heard = new ArrayList<>();
  private PowerMeter meter = PowerMeter.getDefaultInstance();
  private long nowMillis;

  KitBench(Simulator simulator) {
    this.simulator = simulator;
  }

  static KitBench hostless(Alternative... alternatives) {
    var kit = new KitBench(KitSimulators.with(Set.of(alternatives)));
    kit.listen(5_000);
    return kit;
  }

  /** An ordinary car takes 15 A under a host. */
  static KitBench charging(Alternative... alternatives) {
    var kit = hostless(alternatives);
    kit.allow(true);
    kit.act("plug", "");
    kit.duty(2500);
    kit.listen(1_000);
    return kit;
  }

  /** Lets time pass, and returns all that was heard since this was last called. */
  List<String> listen(long millis) {
    pass(millis);
    List<String> messages = List.copyOf(heard);
    heard.clear();
    return messages;
  }

  /** Like {@link #listen}, without the periodic messages. */
  List<String> news(long millis) {
    return listen(millis).stream().filter(word -> !word.matches("alive|meter")).toList();
  }

  void pass(long millis) {
    nowMillis += millis;
    simulator.advanceTo(nowMillis, frame -> heard.add(read(frame)));
  }

  void duty(int basisPoints) {
    send(ToBoard.newBuilder().setPwmDutyCycle(basisPoints));
  }

  void allow(boolean allowed) {
    send(ToBoard.newBuilder().setAllowPowerOn(allowed));
  }

  void reset(boolean value) {
    send(ToBoard.newBuilder().setReset(value));
  }

  void keepAlive() {
    send(ToBoard.newBuilder().setKeepAlive(HostKeepAlive.getDefaultInstance()));
  }

  void act(String action, String argument) {
    simulator.act(action, argument);
  }

  Outlet outlet() {
    return simulator.outlet();
  }

  PowerMeter lastMeter() {
    return meter;
  }

  private void send(ToBoard.Builder command) {
    simulator.receive(Frames.wrap(command.build().toByteArray()));
    pass(20);
  }

  private String read(byte[] frame) {
    try {
      return headline(FromBoard.parseFrom(Frames.unwrap(frame)));
    } catch (BadFrameException | InvalidProtocolBufferException e) {
      return "damaged";
    }
  }

  private String headline(FromBoard message) {
    return switch (message.getMessageCase()) {
      case KEEP_ALIVE -> "alive";
      case RESET -> "reset";
      case CP_STATE -> message.getCpState().name();
      case PP_STATE -> message.getPpState().name();
      case RELAIS_STATE -> message.getRelaisState() ? "closed" : "open";
      case ERROR_FLAGS -> headline(message.getErrorFlags());
      case POWER_METER -> {
        meter = message.getPowerMeter();
        yield "meter";
      }
      case TELEMETRY, MESSAGE_NOT_SET -> throw new AssertionError("The kit never sends this");
    };
  }

  private static String headline(ErrorFlags flags) {
    return "errors:"
        + (flags.getDiodeFault() ? " diode" : "")
        + (flags.getRcdTriggered() ? " rcd" : "")
        + (flags.getOverCurrent() ? " current" : "");
  }
}
