package evse2mqtt.field;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import evse2mqtt.link.Connection;
import evse2mqtt.link.LinkAddress;
import evse2mqtt.sim.Simulator;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A simulator behind a port. Time passes only while the tool reads or sleeps. */
final class FieldRig implements FieldClock {
  private static final int STEP_MILLIS = 10;

  Simulator board;

  /** Each write that the tool has made, a character per byte. */
  final List<String> sent = new ArrayList<>();

  Predicate<String> lostToBoard = bytes -> false;
  Predicate<String> lostFromBoard = bytes -> false;
  UnaryOperator<String> rewrite = bytes -> bytes;
  Runnable onOpen = () -> {};
  Runnable onStep = () -> {};
  boolean everLive;
  boolean open;

  private final Queue<Byte> received = new ArrayDeque<>();
  private long now;
  private long poweredAt;
  private int generation;

  FieldRig(Simulator board) {
    this.board = board;
    sleep(Duration.ofSeconds(2));
  }

  void replace(Simulator next) {
    board = next;
    poweredAt = now;
  }

  /** Whatever is connected now finds its connection dead. */
  void hangUp() {
    generation++;
  }

  @Override
  public long millis() {
    return now;
  }

  @Override
  public void sleep(Duration time) {
    for (long end = now + time.toMillis(); now < end; ) {
      now += STEP_MILLIS;
      board.advanceTo(now - poweredAt, this::fromBoard);
      everLive |= board.outlet().live();
      onStep.run();
    }
  }

  private void fromBoard(byte[] bytes) {
    var text = new String(bytes, ISO_8859_1);
    if (!lostFromBoard.test(text)) {
      for (byte b : rewrite.apply(text).getBytes(ISO_8859_1)) {
        received.add(b);
      }
    }
  }

  /** Speaks to a Ctrl22 behind the tool's back, and returns all that it says. */
  String tell(String line) {
    received.clear();
    board.receive((line + "\n").getBytes(ISO_8859_1));
    sleep(Duration.ofMillis(100));
    var text = new StringBuilder();
    received.forEach(b -> text.append((char) b.byteValue()));
    return text.toString().strip();
  }

  Hookup hookup() {
    return hookup("/dev/board");
  }

  /** The address is only a name: nothing is opened. */
  Hookup hookup(String address) {
    return new Hookup(LinkAddress.parse(address), this::open, this);
  }

  private Connection open() {
    onOpen.run();
    received.clear();
    open = true;
    int own = generation;
    return new Connection() {
      @Override
      public int read(byte[] buffer) throws IOException {
        requireAlive();
        sleep(Duration.ofMillis(STEP_MILLIS));
        int count = 0;
        while (count < buffer.length && !received.isEmpty()) {
          buffer[count++] = received.remove();
        }
        return count;
      }

      @Override
      public void write(byte[] bytes) throws IOException {
        requireAlive();
        var text = new String(bytes, ISO_8859_1);
        sent.add(text);
        if (!lostToBoard.test(text)) {
          board.receive(bytes);
        }
      }

      private void requireAlive() throws IOException {
        if (own != generation) {
          throw new IOException("The connection was lost.");
        }
      }

      @Override
      public void close() {
        open = false;
      }
    };
  }
}
