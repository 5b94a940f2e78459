package evse2mqtt.benchmark;

import static java.time.Duration.ofMillis;

import com.google.protobuf.MessageLite;
import evse2mqtt.board.framing.FrameSplitter;
import evse2mqtt.board.framing.Frames;
import evse2mqtt.board.yeti.Yeti;
import evse2mqtt.board.yeti.wire.V2;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/** A Yeti with firmware 2.x, whose frames can be awaited. */
final class TappedYeti {
  private static final Duration QUIET = ofMillis(30);

  final WiredBoard board;

  private final Stamps<byte[]> fromBoard = new Stamps<>();
  private final Stamps<byte[]> toBoard = new Stamps<>();
  private final AtomicInteger framesHeard = new AtomicInteger();
  private volatile long lastHeardAt;

  TappedYeti(Lab lab) throws IOException {
    board = lab.closedAtTheEnd(new WiredBoard(new Yeti(), "v2"));
    var splitter = new FrameSplitter();
    board.tap(
        fromBoard::pass,
        (bytes, at) -> {
          lastHeardAt = at;
          splitter
              .split(bytes)
              .forEach(
                  frame -> {
                    framesHeard.incrementAndGet();
                    toBoard.pass(Arrays.copyOf(frame, frame.length + 1), at);
                  });
        });
    board.start();
  }

  static byte[] frame(MessageLite.Builder message) {
    return Frames.wrap(message.build().toByteArray());
  }

  Stamps<byte[]>.Expectation expect(V2.FromBoard.Builder report) {
    byte[] frame = frame(report);
    return fromBoard.expect(passing -> Arrays.equals(passing, frame));
  }

  Stamps<byte[]>.Expectation expect(V2.ToBoard.Builder command) {
    byte[] frame = frame(command);
    return toBoard.expect(passing -> Arrays.equals(passing, frame));
  }

  /** The board takes one command in 20 ms, so only after a pause may the next be sent at once. */
  void awaitQuiet() {
    Lab.until(() -> System.nanoTime() - lastHeardAt > QUIET.toNanos());
    framesHeard.set(0);
  }

  int framesSinceQuiet() {
    return framesHeard.get();
  }
}
