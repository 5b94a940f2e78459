package evse2mqtt.benchmark;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/** Runs the parts that its arguments name, or all, and prints one table. */
final class Benchmark {
  private interface Part {
    void measure(Lab lab, Table table) throws Exception;
  }

  private static final String QUICK = "--quick";
  private static final String CLASSES = "--classes";

  private Benchmark() {}

  public static void main(String[] arguments) throws Exception {
    var parts = new LinkedHashMap<String, Part>();
    parts.put("launch", Launch::measure);
    parts.put("latency", Latency::measure);
    parts.put("fault", FaultStop::measure);
    parts.put("footprint", Footprint::measure);
    parts.put("scale", Scale::measure);
    parts.put("endurance", Endurance::measure);
    var chosen = new ArrayList<>(List.of(arguments));
    if (chosen.equals(List.of(CLASSES))) {
      try (var lab = new Lab(1)) {
        ClassList.rewrite(lab);
      }
      return;
    }
    boolean quick = chosen.remove(QUICK);
    if (!parts.keySet().containsAll(chosen)) {
      System.err.println("Usage: benchmarks/run --classes | [--quick] " + parts.keySet());
      System.exit(2);
    }
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () ->
                    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    var table = new Table();
    try {
      for (String name : chosen.isEmpty() ? parts.keySet() : chosen) {
        System.err.printf(
            "Measuring %s. The load average is %.1f.%n",
            name, ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
        try (var lab = new Lab(quick ? 10 : 1)) {
          parts.get(name).measure(lab, table);
        }
      }
    } finally {
      System.out.print(table);
    }
  }
}
