package evse2mqtt.benchmark;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import evse2mqtt.board.BoardType;
import evse2mqtt.board.adi.AdiKit;
import evse2mqtt.board.advantics.Advantics;
import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.board.chargebyte.ChargeControlY;
import evse2mqtt.board.ctrl22.Ctrl22;
import evse2mqtt.board.yeti.Yeti;
import evse2mqtt.link.can.CanFrame;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** One bridge with many boards of all makes, each with a car that charges. */
final class Scale {
  private static final int SECONDS = 60;
  private static final Duration TO_START = ofSeconds(20);
  private static final long PERIOD_NANOS = ofMillis(100).toNanos();

  /** Those that expect a frame every 100 ms come first, so that one board alone has such a duty. */
  private static final List<BoardType> MAKES =
      List.of(new Advantics(), new ChargeControlY(), new Yeti(), new AdiKit(), new Ctrl22());

  private static final List<Integer> STATUS_IDS =
      Stream.of(Interface.values())
          .map(version -> version.blank("Power_Modules_Status", 1).frame().id())
          .toList();

  private record Cost(double residentMb, double percent, double lateMillis, long unserved) {}

  private final List<WiredBoard> boards = new ArrayList<>();
  private final AtomicLong longestGap = new AtomicLong();

  private Scale() {}

  static void measure(Lab lab, Table table) throws Exception {
    Cost one = new Scale().of(lab, 1);
    Cost ten = new Scale().of(lab, 10);
    Cost hundred = new Scale().of(lab, 100);
    var onTime = Table.Target.atMost(50);
    table.add("Latest 100 ms frame with 1 EVSE, ms late", one.lateMillis(), onTime);
    table.add("The same with 10", ten.lateMillis(), onTime);
    table.add("The same with 100", hundred.lateMillis(), onTime);
    table.add(
        "Cars that were not charging at the end, of all 111",
        one.unserved() + ten.unserved() + hundred.unserved(),
        Table.Target.atMost(0));
    table.add(
        "Memory for each further EVSE, 1 to 100, MB",
        (hundred.residentMb() - one.residentMb()) / 99,
        Table.Target.atMost(0.5));
    table.add("Processor for each of 10, % of a core", ten.percent() / 10);
    table.add(
        "Processor for each of 100, % of a core",
        hundred.percent() / 100, Table.Target.times(1, ten.percent() / 10, "that of 10"));
  }

  private Cost of(Lab lab, int count) throws Exception {
    Path home = lab.newDirectory();
    var evses = new ArrayList<String>();
    for (int i = 0; i < count; i++) {
      evses.add(add(MAKES.get(i % MAKES.size()), home, "bay" + i));
    }
    try (Child bridge = lab.serve(Contender.bridge(lab, home, evses), home)) {
      Lab.until(
          () ->
              bridge.logWhileAlive().stream()
                      .filter(line -> line.contains(" is available") || line.contains("button"))
                      .map(line -> line.split(" ")[2])
                      .distinct()
                      .count()
                  == count);
      boards.forEach(WiredBoard::arrive);
      Lab.pause(TO_START.plusSeconds(lab.scaled(SECONDS) / 4));
      longestGap.set(0);
      long before = bridge.processorNanos();
      Duration time = ofSeconds(lab.scaled(SECONDS));
      Lab.pause(time);
      return new Cost(
          bridge.residentMb(),
          100.0 * (bridge.processorNanos() - before) / time.toNanos(),
          (longestGap.get() - PERIOD_NANOS) / 1e6,
          boards.stream().filter(board -> !board.outlet().live()).count());
    } finally {
      boards.forEach(WiredBoard::stop);
      for (WiredBoard board : boards) {
        board.close();
      }
    }
  }

  /** Returns its line of the configuration. */
  private String add(BoardType make, Path home, String name) throws IOException {
    var board = new WiredBoard(make, make.simulatorVariants().get(0));
    boards.add(board);
    String link = (make.speaksCan() ? "slcan:" : "") + board.device();
    String settings = make.demoSettings();
    if (make instanceof ChargeControlY) {
      board.resetBy(home.resolve(name));
      settings += ", reset_command: [touch, " + home.resolve(name) + "]";
    }
    if (MAKES.indexOf(make) < 2) {
      var lastAt = new AtomicLong(System.nanoTime());
      board.tap(
          (bytes, at) -> {},
          (bytes, at) -> {
            if (isBeat(make, bytes)) {
              longestGap.accumulateAndGet(at - lastAt.getAndSet(at), Math::max);
            }
          });
    }
    board.start();
    return "%s: {board: %s, link: \"%s\", %s}".formatted(name, make.name(), link, settings);
  }

  private static boolean isBeat(BoardType make, byte[] bytes) {
    return !make.speaksCan()
        || CanFrame.fromRecords(bytes).stream().anyMatch(frame -> STATUS_IDS.contains(frame.id()));
  }
}
