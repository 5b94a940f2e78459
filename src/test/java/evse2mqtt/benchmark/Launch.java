package evse2mqtt.benchmark;

import static java.time.Duration.ofMillis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** From the start of the process to its first message on {@code state}. */
final class Launch {
  private static final int ROUNDS = 21;

  private Launch() {}

  static void measure(Lab lab, Table table) throws IOException {
    var all = new EnumMap<Contender, Samples>(Contender.class);
    Path device = new TappedYeti(lab).board.device();
    Path home = lab.newDirectory();
    for (Contender contender : Contender.values()) {
      lab.subscribe(contender.base() + "/state");
      all.put(contender, new Samples());
      // The first run makes its files, and fills the page cache.
      once(lab, contender, home, device);
    }
    for (int round = 0; round < Math.max(3, lab.scaled(ROUNDS)); round++) {
      for (Contender contender : Contender.values()) {
        all.get(contender).add(once(lab, contender, home, device));
      }
    }
    Map<Contender, Double> medians = Samples.percentiles(all, 50);
    table.add(
        "Launch to first state, ms",
        medians,
        Table.Target.times(1.3, medians.get(Contender.FLOOR), "floor"));
  }

  private static long once(Lab lab, Contender contender, Path home, Path device)
      throws IOException {
    List<String> command = contender.command(lab, home, device);
    var up = lab.heard.expect(message -> message.topic().equals(contender.base() + "/state"));
    long startedAt = System.nanoTime();
    Child child = lab.serve(command, home);
    long took = up.passedAt() - startedAt;
    child.stop();
    // Its last words must not pass for the next one's first.
    Lab.pause(ofMillis(300));
    return took;
  }
}
