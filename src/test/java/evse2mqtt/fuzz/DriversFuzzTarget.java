package evse2mqtt.fuzz;

import evse2mqtt.board.Protocol;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.evse.BareEvse;
import evse2mqtt.evse.Evse;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Journal;
import evse2mqtt.evse.Rig;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A board's stream through its splitter, its driver and the rules, out to the topics. After the
 * byte that selects the board, each piece is its delay in 10 ms, its length, and its content.
 */
final class DriversFuzzTarget implements FuzzTarget {
  /** With this delay, a piece goes on the wire as it is, with no checksum added. */
  private static final int RAW = 0xFF;

  private static final int MAX_PIECE = 0xFF;
  private static final int TICK_MILLIS = 10;

  private record Board(String variant, Protocol protocol, EvseConfig config) {
    Board(String variant, String protocol) {
      this(variant, Samples.protocol(protocol), BareEvse.config(variant, "board_messages: all"));
    }
  }

  private final List<Board> boards =
      List.of(
          new Board("v1", "yeti-v1"),
          new Board("v2", "yeti-v2"),
          new Board("adi-acevse:usual", "adi-acevse"),
          new Board("ctrl22:1.5", "ctrl22"),
          new Board("charge-control-y:0.3.1", "charge-control-y"),
          new Board("advantics:v2", "advantics-v2"),
          new Board("advantics:v3", "advantics-v3"),
          new Board("advantics:ac", "advantics-v2"),
          new Board("everest:current", "everest-api"));

  /** Each simulator's words from the start into a charge; and, being quicker, just the first. */
  @Override
  public List<byte[]> seeds() {
    var seeds = new ArrayList<byte[]>();
    for (Board board : boards) {
      var tape = new Tape(board.protocol());
      Rig rig = Rig.unattended(board.variant(), "").startBridge(tape);
      rig.untilStatus("available");
      seeds.add(Selected.join(boards.indexOf(board), tape.pieces.toByteArray()));
      rig.arrive("ordinary").untilStatus("charging");
      seeds.add(Selected.join(boards.indexOf(board), tape.pieces.toByteArray()));
    }
    return seeds;
  }

  @Override
  public void take(byte[] input) {
    Board board = Selected.among(boards, input);
    Evse<?, ?> evse = BareEvse.of(board.config(), Journal.NONE, Oracles::requirePublishable);
    var now = new Moment(0, Instant.EPOCH);
    evse.take(Input.Signal.START, now);
    evse.take(Input.Signal.LINK_OPENED, now);
    for (var in = ByteBuffer.wrap(Selected.rest(input)); in.remaining() >= 2; ) {
      int delay = Byte.toUnsignedInt(in.get());
      var piece = new byte[Math.min(Byte.toUnsignedInt(in.get()), in.remaining())];
      in.get(piece);
      if (delay != RAW && delay > 0) {
        now = now.plus(Duration.ofMillis((long) TICK_MILLIS * delay));
        evse.take(Input.Signal.STEP, now);
      }
      evse.take(
          new Input.Received(delay == RAW ? piece : Checksums.add(board.protocol(), piece)), now);
    }
    evse.take(Input.Signal.FINISH, now);
  }

  /** Writes down what a bridge receives, in the form of an input. */
  private static final class Tape implements Journal {
    private final Protocol protocol;
    private final ByteArrayOutputStream pieces = new ByteArrayOutputStream();
    private long lastTick = -1;

    Tape(Protocol protocol) {
      this.protocol = protocol;
    }

    @Override
    public void input(Input input, Before before, Moment now) {
      long tick = TimeUnit.NANOSECONDS.toMillis(now.monotonicNanos()) / TICK_MILLIS;
      lastTick = lastTick < 0 ? tick : lastTick;
      if (input instanceof Input.Received received) {
        byte[] content = Checksums.remove(protocol, received.bytes());
        int length = Math.min(content.length, MAX_PIECE);
        pieces.write((int) Math.min(tick - lastTick, RAW - 1));
        pieces.write(length);
        pieces.write(content, 0, length);
        lastTick = tick;
      }
    }

    @Override
    public void sent(byte[] bytes) {}
  }
}
