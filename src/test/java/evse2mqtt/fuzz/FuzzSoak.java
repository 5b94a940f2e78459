package evse2mqtt.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.sanitizers.Constants;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Fuzzes each target with Jazzer, by default for a fixed number of inputs from a fixed seed. {@code
 * -Dfuzz.seconds}, {@code -Dfuzz.seed} and {@code -Dfuzz.targets} choose otherwise.
 */
class FuzzSoak {
  private static final int SECONDS = Integer.getInteger("fuzz.seconds", 0);
  private static final int SEED = Integer.getInteger("fuzz.seed", 1);
  private static final int HANG_SECONDS = 20;
  private static final String CORPUS = "corpus";
  private static final Pattern NEEDED_JAR =
      Pattern.compile("evse2mqtt|jazzer|gson|protobuf|snakeyaml|slf4j-api");

  /** These still run and can fail, but tracing them would take most of the time. */
  private static final String NO_PARSERS =
      String.join(
          File.pathSeparator,
          "evse2mqtt.charging.**",
          "evse2mqtt.evse.**",
          "evse2mqtt.sim.**",
          "evse2mqtt.fuzz.Oracles");

  private static final Pattern SEEDS_RUN = Pattern.compile("#(\\d+)\\s+INITED cov: [1-9]");
  private static final Pattern ALL_RUN = Pattern.compile("Done (\\d+) runs");

  static Stream<FuzzTargets> targets() {
    String chosen = System.getProperty("fuzz.targets");
    return chosen == null
        ? Stream.of(FuzzTargets.values())
        : Stream.of(chosen.split(",")).map(FuzzTargets::named);
  }

  @ParameterizedTest
  @MethodSource("targets")
  void noInputCrashesHangsOrExhaustsMemory(FuzzTargets target) throws Exception {
    // A new one, or the corpus of the last run would make this one unlike its seed.
    Path home =
        Files.createTempDirectory(Files.createDirectories(Path.of("target/fuzz")), target + "-");
    sow(target, Files.createDirectory(home.resolve(CORPUS)));
    Path log = home.resolve("jazzer.log");
    Process jazzer =
        new ProcessBuilder(command(target))
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(jazzer.waitFor(SECONDS + 300L, TimeUnit.SECONDS))
          .as("ended; see %s", log)
          .isTrue();
    } finally {
      jazzer.destroyForcibly();
    }

    String output = new String(Files.readAllBytes(log), UTF_8);
    assertThat(jazzer.exitValue())
        .withFailMessage(
            "With the seed %s, %s broke. The input is in %s.%n%s",
            SEED, target, home, output.substring(Math.max(0, output.length() - 8000)))
        .isZero();
    long mutated = count(ALL_RUN, output) - count(SEEDS_RUN, output);
    System.out.printf("Fuzzed %s with %s new inputs from the seed %s.%n", target, mutated, SEED);
    assertThat(mutated).as("inputs beyond the seeds; see %s", log).isPositive();
  }

  private static void sow(FuzzTargets target, Path corpus) throws Exception {
    var inputs = new ArrayList<>(target.make().seeds());
    inputs.addAll(target.findings());
    for (int i = 0; i < inputs.size(); i++) {
      Files.write(corpus.resolve("seed-" + i), inputs.get(i));
    }
  }

  private static List<String> command(FuzzTargets target) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        // The launcher's heap, so that what would exhaust the bridge's exhausts this.
        "-Xmx128m",
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-Dbasedir=" + Path.of("").toAbsolutePath(),
        "-Djdk.attach.allowAttachSelf=true",
        "-cp",
        classPath(),
        "com.code_intelligence.jazzer.Jazzer",
        "--target_class=" + Fuzzer.class.getName(),
        "--target_args=" + target,
        "--instrumentation_includes=evse2mqtt.**",
        "--instrumentation_excludes=" + NO_PARSERS,
        "--custom_hook_includes=evse2mqtt.**",
        "--custom_hook_excludes=" + NO_PARSERS,
        // They look for injection attacks, and take seconds to set up.
        "--disabled_hooks=" + String.join(File.pathSeparator, Constants.SANITIZER_HOOK_NAMES),
        "-seed=" + SEED,
        SECONDS > 0 ? "-max_total_time=" + SECONDS : "-runs=" + target.shortRun,
        // Favouring quick inputs finds more, but no two runs are alike.
        "-entropic_scale_per_exec_time=" + (SECONDS > 0 ? 1 : 0),
        "-timeout=" + HANG_SECONDS,
        CORPUS);
  }

  /** Jazzer scans all of it, which with the broker's and the tests' libraries exhausts the heap. */
  private static String classPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(entry -> Path.of(entry).toAbsolutePath())
        .filter(
            entry ->
                Files.isDirectory(entry)
                    || NEEDED_JAR.matcher(entry.getFileName().toString()).lookingAt())
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static long count(Pattern pattern, String output) {
    Matcher found = pattern.matcher(output);
    assertThat(found.find()).as("%s in %s", pattern, output).isTrue();
    return Long.parseLong(found.group(1));
  }
}
