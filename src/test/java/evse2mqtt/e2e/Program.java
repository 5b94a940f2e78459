package evse2mqtt.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A child process, and all that it has printed. */
final class Program implements AutoCloseable {
  /** Generous: these tests wait for conditions, and judge no speed. */
  static final Duration PATIENCE = ofSeconds(60);

  private final Process process;
  private final List<String> lines = new CopyOnWriteArrayList<>();
  private final Thread reader;

  Program(List<String> command) throws IOException {
    process = new ProcessBuilder(command).redirectErrorStream(true).start();
    reader = new Thread(this::read);
    reader.setDaemon(true);
    reader.start();
  }

  /** The built jar. */
  static Program jar(String... arguments) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new Program(
        Stream.concat(
                Stream.of(
                    java, "-XX:TieredStopAtLevel=1", "-Xmx128m", "-jar", "target/evse2mqtt.jar"),
                Stream.of(arguments))
            .toList());
  }

  /** Runs a bridge whose configuration and data are in that directory. */
  static Program bridge(Path home, String yaml) throws IOException {
    Path file =
        Files.writeString(
            Files.createDirectories(home).resolve("bridge.yaml"), "data_dir: data\n" + yaml);
    return jar("run", "--config", file.toString());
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
    await()
        .atMost(PATIENCE)
        .untilAsserted(() -> assertThat(lines).anyMatch(line -> line.contains(text)));
    return lines.stream().filter(line -> line.contains(text)).findFirst().orElseThrow();
  }

  void awaitLastLine(String text) {
    await()
        .atMost(PATIENCE)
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
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () ->
                assertThat(List.copyOf(lines).stream().skip(before))
                    .anyMatch(printed -> printed.contains(expected)));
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
    process.destroyForcibly().onExit().join();
  }
}
