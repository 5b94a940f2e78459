package evse2mqtt.board.ctrl22.sim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import evse2mqtt.sim.Bay;
import java.util.ArrayDeque;
import java.util.Queue;

/** The serial line: room for one line coming in, and 115200 baud going out. */
final class Uart {
  private static final int LINE_LENGTH = 80;
  private static final long NANOS_PER_MILLI = 1_000_000;
  private static final long BYTE_NANOS = 86_806;
  private static final long COMPOSE_CHARACTER_NANOS = 10_000;
  private static final long HANDLED_AFTER_MILLIS = 2;

  private record Sent(long doneMillis, String line) {}

  private final Bay bay;
  private final StringBuilder input = new StringBuilder();
  private final Queue<Sent> output = new ArrayDeque<>();
  private long lineDueMillis = Long.MAX_VALUE;
  private long deafUntilMillis;
  private long busyUntilNanos;
  private boolean loseNextReply;

  Uart(Bay bay) {
    this.bay = bay;
  }

  void receive(byte[] bytes) {
    for (byte b : bytes) {
      if (lineDueMillis != Long.MAX_VALUE || bay.nowMillis() < deafUntilMillis) {
        return;
      }
      if (b == '\n') {
        lineDueMillis = bay.nowMillis() + HANDLED_AFTER_MILLIS;
      } else if (b != '\r' && input.length() < LINE_LENGTH) {
        input.append((char) (b & 0xff));
      }
    }
  }

  /** When the firmware gets to the line that is held; {@code Long.MAX_VALUE} if none is. */
  long lineDueMillis() {
    return lineDueMillis;
  }

  String takeLine() {
    String line = input.toString();
    input.setLength(0);
    lineDueMillis = Long.MAX_VALUE;
    return line;
  }

  boolean idle() {
    return busyUntilNanos <= nowNanos();
  }

  /** Sends a line as soon as those before it are out. */
  void send(String text) {
    String line = text.substring(0, Math.min(text.length(), LINE_LENGTH)) + "\r\n";
    busyUntilNanos = Math.max(busyUntilNanos, nowNanos()) + line.length() * BYTE_NANOS;
    output.add(new Sent(busyUntilMillis(), line));
  }

  /** A reply does not wait: whatever of it is composed while the line is busy is gone. */
  void reply(String text) {
    long busyNanos = Math.max(0, busyUntilNanos - nowNanos());
    long lost = (busyNanos + COMPOSE_CHARACTER_NANOS - 1) / COMPOSE_CHARACTER_NANOS;
    replyInTurn(lost < text.length() ? text.substring((int) lost) : "");
  }

  /** The reply to a slow command, which has had the line to itself. */
  void replyInTurn(String text) {
    if (!loseNextReply && !text.isEmpty()) {
      send(text);
    }
    loseNextReply = false;
  }

  void loseNextReply() {
    loseNextReply = true;
  }

  /** Hears nothing for this long, or until all is sent if that is later. Returns when that ends. */
  long block(long millis) {
    busyUntilNanos = Math.max(busyUntilNanos, nowNanos() + millis * NANOS_PER_MILLI);
    deafUntilMillis = busyUntilMillis();
    return deafUntilMillis;
  }

  /** When the host has the whole of the next line; {@code Long.MAX_VALUE} if none is coming. */
  long outputDueMillis() {
    return output.isEmpty() ? Long.MAX_VALUE : output.element().doneMillis();
  }

  byte[] takeOutput() {
    return output.remove().line().getBytes(ISO_8859_1);
  }

  private long busyUntilMillis() {
    return (busyUntilNanos + NANOS_PER_MILLI - 1) / NANOS_PER_MILLI;
  }

  private long nowNanos() {
    return bay.nowMillis() * NANOS_PER_MILLI;
  }
}
