package evse2mqtt.board.yeti.sim;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.framing.Frames;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A simulator with a clock and a scripted host, which hears envelopes of type {@code M}. */
abstract class Bench<M> {
  static final long TEN_MINUTES = 600_000;

  final Simulator simulator;
  private final Parser<M> parser;
  private final List<M> heard = new ArrayList<>();
  private long nowMillis;

  Bench(Simulator simulator, Parser<M> parser) {
    this.simulator = simulator;
    this.parser = parser;
  }

  /** A message in a word or two, unless it is a periodic one. */
  abstract Optional<String> headline(M message);

  /** Lets time pass, and returns all that was heard since this was last called. */
  List<M> listen(long millis) {
    pass(millis);
    List<M> messages = List.copyOf(heard);
    heard.clear();
    return messages;
  }

  /** Like {@link #listen}, without the periodic messages. */
  List<String> news(long millis) {
    return listen(millis).stream().flatMap(message -> headline(message).stream()).toList();
  }

  /** Waits out a whole cycle of periodic messages, and returns the last one of a kind. */
  M latest(Predicate<M> kind) {
    return listen(1_250).stream().filter(kind).reduce((older, newer) -> newer).orElseThrow();
  }

  void pass(long millis) {
    nowMillis += millis;
    simulator.advanceTo(nowMillis, this::hear);
  }

  /** Sends a command and leaves the gap that a careful host does. */
  void send(MessageLite.Builder command) {
    simulator.receive(frame(command));
    pass(20);
  }

  void act(String action) {
    simulator.act(action, "");
  }

  void act(String action, String argument) {
    simulator.act(action, argument);
  }

  Outlet outlet() {
    return simulator.outlet();
  }

  static byte[] frame(MessageLite.Builder command) {
    return Frames.wrap(command.build().toByteArray());
  }

  private void hear(byte[] frame) {
    try {
      heard.add(parser.parseFrom(Frames.unwrap(frame)));
    } catch (BadFrameException | InvalidProtocolBufferException e) {
      throw new AssertionError("The board sent a bad frame", e);
    }
  }
}
