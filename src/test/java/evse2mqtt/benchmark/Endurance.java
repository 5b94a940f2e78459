package evse2mqtt.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Whether anything grows, between the first tenth of a long run and its end. */
final class Endurance {
  private static final int CHARGES = 100_000;
  private static final List<String> FIGURES =
      List.of("heap, MB", "threads", "open files", "store, MB");

  private Endurance() {}

  static void measure(Lab lab, Table table) throws IOException, InterruptedException {
    Path home = lab.newDirectory();
    Path config =
        Contender.configuration(lab, home, List.of("garage: {" + Contender.YETI + ", link: sim}"));
    int charges = lab.scaled(CHARGES);
    int status =
        lab.start(Jvm.command(HurriedBridge.class, config.toString(), "" + charges), home)
            .process()
            .waitFor();
    List<String[]> readings;
    try (Stream<String> log = Files.lines(home.resolve("log"))) {
      readings =
          log.filter(line -> line.startsWith(HurriedBridge.READING))
              .map(line -> line.split(" "))
              .toList();
    }
    if (status != 0) {
      throw new IllegalStateException("The run failed after " + readings.size() + " tenths.");
    }
    for (int i = 0; i < FIGURES.size(); i++) {
      table.add(
          "After %d charges: %s".formatted(charges, FIGURES.get(i)),
          Double.parseDouble(readings.get(readings.size() - 1)[i + 1]),
          Table.Target.times(
              1.05, Double.parseDouble(readings.get(0)[i + 1]), "that after a tenth"));
    }
  }
}
