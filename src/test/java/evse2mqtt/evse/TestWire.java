package evse2mqtt.evse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.board.Direction;
import evse2mqtt.board.Protocol;
import evse2mqtt.link.Link;
import evse2mqtt.sim.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A rig's link and reset line, which note what passes and can be made to fail. */
final class TestWire implements Link {
  final List<Rig.Sent> sent = new ArrayList<>();
  long bytesSent;
  int resetPulses;
  String resetFailure;
  long resetActsAfterMillis;
  long resetEndsAfterMillis;
  boolean down;
  UnaryOperator<byte[]> fromBoard = frame -> frame;
  Predicate<Rig.Sent> reachesBoard = command -> true;

  private final Simulator simulator;
  private final Protocol protocol;
  private final boolean resetLine;
  private final LongSupplier millis;
  private long resetActsAt = Long.MAX_VALUE;
  private long resetEndsAt = Long.MAX_VALUE;
  private final List<Input> news = new ArrayList<>();

  TestWire(Simulator simulator, Protocol protocol, boolean resetLine, LongSupplier millis) {
    this.simulator = simulator;
    this.protocol = protocol;
    this.resetLine = resetLine;
    this.millis = millis;
  }

  /** What a real link would by now have told its listener. */
  List<Input> takeNews() {
    actOnReset();
    if (millis.getAsLong() >= resetEndsAt) {
      resetEndsAt = Long.MAX_VALUE;
      news.add(new Input.ResetEnded(resetFailure));
    }
    List<Input> taken = List.copyOf(news);
    news.clear();
    return taken;
  }

  void replace(String text, byte[] replacement) {
    fromBoard = frame -> describe(frame).contains(text) ? replacement : frame;
  }

  private String describe(byte[] frame) {
    if (protocol.name().equals("ctrl22")) {
      return new String(frame, UTF_8);
    }
    try {
      return protocol.decode(frame, Direction.FROM_BOARD).fields().toString();
    } catch (BadFrameException e) {
      return "";
    }
  }

  @Override
  public void start(Listener listener) {}

  @Override
  public void send(byte[] bytes) {
    if (down) {
      return;
    }
    bytesSent += bytes.length;
    // Neither a bare delimiter nor the Ctrl22's last resort is one message.
    boolean several =
        protocol.name().equals("ctrl22") && new String(bytes, UTF_8).strip().contains("\n");
    if (bytes.length <= 2 || several || reachesBoard.test(note(bytes))) {
      simulator.receive(bytes);
    }
  }

  private Rig.Sent note(byte[] bytes) {
    try {
      BoardMessage message = protocol.decode(bytes, Direction.TO_BOARD);
      String name = String.valueOf(message.name());
      sent.add(
          new Rig.Sent(
              millis.getAsLong(),
              name,
              requireNonNullElse(message.fields().get(name), message.fields())));
      return sent.get(sent.size() - 1);
    } catch (BadFrameException e) {
      throw new AssertionError("The board would drop this frame", e);
    }
  }

  @Override
  public void reopen() {
    news.add(Input.Signal.LINK_OPENED);
  }

  @Override
  public boolean hasResetLine() {
    return resetLine;
  }

  @Override
  public void pulseReset() {
    resetPulses++;
    resetActsAt = resetFailure == null ? millis.getAsLong() + resetActsAfterMillis : Long.MAX_VALUE;
    resetEndsAt = millis.getAsLong() + resetEndsAfterMillis;
    actOnReset();
  }

  private void actOnReset() {
    if (millis.getAsLong() >= resetActsAt) {
      resetActsAt = Long.MAX_VALUE;
      simulator.act("reboot", "");
    }
  }

  @Override
  public void close() {}
}
