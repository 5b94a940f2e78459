package evse2mqtt.field;

import static java.nio.charset.StandardCharsets.US_ASCII;

import evse2mqtt.board.ctrl22.BoardLine;
import evse2mqtt.board.ctrl22.LineSplitter;
import evse2mqtt.link.Connection;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;

/** A Ctrl22's command line, one request at a time. The board drops replies, so each is retried. */
final class Ctrl22Shell {
  private static final Duration TO_REPLY = Duration.ofMillis(500);
  private static final Duration TO_BOOT = Duration.ofSeconds(3);
  private static final int ATTEMPTS = 5;
  private static final int RESETS = 3;
  private static final int STORAGE_ERROR = 4;

  private final Connection connection;
  private final FieldClock clock;
  private final LineSplitter splitter = new LineSplitter();
  private int boots;

  Ctrl22Shell(Connection connection, FieldClock clock) {
    this.connection = connection;
    this.clock = clock;
  }

  /** Whether the board is there. The bare line end also clears what it holds of an earlier line. */
  boolean greet(Duration patience) throws IOException {
    FieldClock.Deadline end = clock.after(patience);
    while (!end.passed()) {
      send("");
      FieldClock.Deadline deadline = clock.after(TO_REPLY);
      while (!deadline.passed()) {
        if (listen().stream().anyMatch(line -> !(line instanceof BoardLine.Garbled))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Nothing if this firmware does not know the name. */
  OptionalInt find(String name) throws IOException {
    return request(name, name + "?");
  }

  int read(String name) throws IOException {
    return find(name).orElseThrow(() -> unknown(name));
  }

  /** Writes, and returns the reply, which for most names is a mere echo. */
  int command(String name, int value) throws IOException {
    return request(name, name + "=" + value).orElseThrow(() -> unknown(name));
  }

  /** Writes, and reads back. */
  void write(String name, int value) throws IOException {
    int held = value;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      command(name, value);
      held = read(name);
      if (held == value) {
        return;
      }
    }
    throw new IOException(
        "The Ctrl22 holds %s=%s after %s was written. Check that nothing else drives its serial line."
            .formatted(name, held, value));
  }

  /** The request has no reply, so the banner is the proof. */
  void reset() throws IOException {
    int before = boots;
    for (int attempt = 0; attempt < RESETS && boots == before; attempt++) {
      send("reset!");
      FieldClock.Deadline deadline = clock.after(TO_BOOT);
      while (boots == before && !deadline.passed()) {
        listen();
      }
    }
    if (boots == before) {
      throw new IOException("The Ctrl22 does not restart. Check its supply and the wiring.");
    }
  }

  /** How many banners have been seen. */
  int boots() {
    return boots;
  }

  /** As when it is new, or its EEPROM is damaged. */
  boolean lacksSettings() throws IOException {
    return (read("error") & STORAGE_ERROR) != 0;
  }

  String version() throws IOException {
    int tenths = read("ver");
    return tenths / 10 + "." + tenths % 10;
  }

  /** Takes in what arrives within a moment. */
  List<BoardLine> listen() throws IOException {
    List<BoardLine> lines =
        splitter.split(Hookup.receive(connection)).stream().map(BoardLine::read).toList();
    if (lines.contains(BoardLine.Notice.BOOT)) {
      boots++;
    }
    return lines;
  }

  /** One refusal may answer a damaged or an earlier line, so it takes several to be believed. */
  private OptionalInt request(String name, String text) throws IOException {
    int refusals = 0;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      send(text);
      FieldClock.Deadline deadline = clock.after(TO_REPLY);
      boolean refused = false;
      while (!refused && !deadline.passed()) {
        for (BoardLine line : listen()) {
          if (line instanceof BoardLine.Reply reply && reply.name().equals(name)) {
            return OptionalInt.of(reply.value());
          }
          refused |= line == BoardLine.Notice.REFUSAL;
        }
      }
      refusals += refused ? 1 : 0;
    }
    if (refusals > ATTEMPTS / 2) {
      return OptionalInt.empty();
    }
    throw new IOException(
        "The Ctrl22 does not answer '" + text + "'. Check its supply and the wiring.");
  }

  private void send(String line) throws IOException {
    connection.write((line + "\r\n").getBytes(US_ASCII));
  }

  private static IOException unknown(String name) {
    return new IOException(
        "This Ctrl22's firmware does not know '" + name + "'. Update it with 'evse2mqtt flash'.");
  }
}
