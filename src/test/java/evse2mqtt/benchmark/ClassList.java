package evse2mqtt.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Rewrites the list from which the launcher makes its archive: all that one Yeti's bridge loads.
 */
final class ClassList {
  private static final Path LIST = Path.of("classes.txt");

  private ClassList() {}

  static void rewrite(Lab lab) throws IOException {
    Path loaded = lab.newDirectory().resolve("loaded");
    lab.environment.put("JAVA_OPTS", "-XX:DumpLoadedClassList=" + loaded);
    Stand stand = Stand.of(lab, Contender.BRIDGE);
    stand.yeti().board.arrive();
    Footprint.steer(lab, List.of(stand), 15);
    stand.yeti().board.act("fault", "rcd");
    Lab.pause(Duration.ofSeconds(1));
    stand.yeti().board.act("unplug", "");
    Lab.pause(Duration.ofSeconds(1));
    stand.child().stop();

    var lines = new ArrayList<String>();
    lines.add("# What the launcher archives. Written by: benchmarks/run --classes");
    Files.readAllLines(loaded).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.replaceFirst(" id: \\d+$", ""))
        .distinct()
        // A lambda must come after its class.
        .sorted(
            Comparator.comparing((String line) -> line.startsWith("@"))
                .thenComparing(String::compareTo))
        .forEach(lines::add);
    Files.write(LIST, lines);
  }
}
