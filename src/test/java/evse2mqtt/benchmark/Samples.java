package evse2mqtt.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Durations, in milliseconds. */
final class Samples {
  private final List<Double> millis = new ArrayList<>();

  synchronized void add(long nanos) {
    millis.add(nanos / 1e6);
  }

  /** By the nearest rank. */
  synchronized double percentile(double percent) {
    Collections.sort(millis);
    return millis.get((int) Math.ceil(percent / 100 * millis.size()) - 1);
  }

  static Map<Contender, Double> percentiles(Map<Contender, Samples> all, double percent) {
    return all.keySet().stream()
        .collect(
            Collectors.toMap(
                contender -> contender, contender -> all.get(contender).percentile(percent)));
  }
}
