package evse2mqtt.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import evse2mqtt.link.ScratchDirectory;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** A child process, and all that it has printed. */
final class Program implements AutoCloseable {
  /** Generous: these tests wait for conditions, and judge no speed. */
  static final Duration PATIENCE = ofSeconds(60);

  /** For what killed bridges leave behind, so that it goes when the tests end. */
  private static final Optional<Path> RAM = ramDirectory();

  private final Process process;
  private final List<String> lines = new CopyOnWriteArrayList<>();
  private final Thread reader;

  Program(List<String> command) throws IOException {
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    RAM.ifPresent(path -> builder.environment().put("RUNTIME_DIRECTORY", path.toString()));
    process = builder.start();
    reader = new Thread(this::read);
    reader.setDaemon(true);
    reader.start();
  }

  private static Optional<Path> ramDirectory() {
    try {
      var directory = new ScratchDirectory(Files.createTempDirectory(Path.of("/dev/shm"), "e2e"));
      Runtime.getRuntime().addShutdownHook(new Thread(directory::close));
      return Optional.of(directory.path());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** The built jar. */
  static Program jar(String... arguments) throws IOException {
    return new Program(jarCommand(List.of(), arguments));
  }

  static List<String> jarCommand(List<String> javaOptions, String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return Stream.of(
            List.of(
                java,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Xmx128m"),
            javaOptions,
            List.of("-jar", "target/evse2mqtt.jar"),
            List.of(arguments))
        .flatMap(List::stream)
        .toList();
  }

  /** A simulated board that is ready for its host, and to which no car comes by itself. */
  static Program simulator(String board, Object link) throws IOException {
    Program simulator = jar("simulate", "--board", board, "--link", link.toString(), "--no-cars");
    simulator.awaitOutput("A simulated");
    return simulator;
  }

  /** Runs a bridge whose configuration and data are in that directory. */
  static Program bridge(Path home, String yaml) throws IOException {
    return jar("run", "--config", configuration(home, yaml));
  }

  /** Writes a file that keeps its data beside it, and returns its name. */
  static String configuration(Path home, String yaml) throws IOException {
    Path file = Files.createDirectories(home).resolve("bridge.yaml");
    return Files.writeString(file, "data_dir: data\n" + yaml).toString();
  }

  static ConditionFactory patiently() {
    return await().atMost(PATIENCE).pollInterval(ofMillis(20));
  }

  static boolean isOnPath(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(directory -> Files.isExecutable(Path.of(directory, name)));
  }

  private void read() {
    try {
      process.inputReader(UTF_8).lines().forEach(lines::add);
    } catch (UncheckedIOException e) {
      lines.add("(output lost: " + e + ")");
    }
  }

  List<String> lines() {
    return lines;
  }

  String awaitOutput(String text) {
    patiently().untilAsserted(() -> assertThat(lines).anyMatch(line -> line.contains(text)));
    return lines.stream().filter(line -> line.contains(text)).findFirst().orElseThrow();
  }

  void awaitOutput(String text, int times) {
    patiently()
        .untilAsserted(
            () ->
                assertThat(count(text)).as("%s in %s", text, lines).isGreaterThanOrEqualTo(times));
  }

  int count(String text) {
    return (int) lines.stream().filter(line -> line.contains(text)).count();
  }

  void awaitLastLine(String text) {
    patiently()
        .untilAsserted(() -> assertThat(List.copyOf(lines)).last().asString().contains(text));
  }

  void type(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** Types a line, and waits for the text in whatever is printed after that. */
  void type(String line, String expected) throws IOException {
    int before = lines.size();
    type(line);
    patiently()
        .untilAsserted(
            () ->
                assertThat(List.copyOf(lines).stream().skip(before))
                    .anyMatch(printed -> printed.contains(expected)));
  }

  long pid() {
    return process.pid();
  }

  /** Such as STOP or CONT. */
  void signal(String name) throws IOException, InterruptedException {
    try (var kill = new Program(List.of("sh", "-c", "kill -" + name + " " + pid()))) {
      assertThat(kill.exitStatus()).as("%s", kill.lines).isZero();
    }
  }

  /** Sends SIGKILL, and waits until the process is gone. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** Sends SIGTERM and returns the exit status. */
  int terminate() throws InterruptedException {
    process.toHandle().destroy();
    return exitStatus();
  }

  int exitStatus() throws InterruptedException {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as("%s", lines).isTrue();
    reader.join();
    return process.exitValue();
  }

  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    kill();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
