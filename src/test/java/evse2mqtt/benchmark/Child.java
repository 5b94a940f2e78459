package evse2mqtt.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A process, and what Linux says of it. Megabytes are 10^6 bytes. */
final class Child implements AutoCloseable {
  private final Process process;
  private final Path log;

  Child(List<String> command, Map<String, String> environment, Path log) throws IOException {
    this.log = log;
    var builder = new ProcessBuilder(command);
    builder.environment().putAll(environment);
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  Process process() {
    return process;
  }

  /** Fails with all of it, once the process has ended. */
  List<String> logWhileAlive() throws IOException {
    if (!process.isAlive()) {
      throw new IOException("It has ended:\n" + Files.readString(log));
    }
    return Files.readAllLines(log);
  }

  double residentMb() throws IOException {
    return figure(process.pid(), "status", "VmRSS") * 1024 / 1e6;
  }

  double anonymousMb() throws IOException {
    return figure(process.pid(), "status", "RssAnon") * 1024 / 1e6;
  }

  static long figure(long pid, String file, String key) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + pid, file)).stream()
        .filter(line -> line.startsWith(key + ":"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .findFirst()
        .orElseThrow();
  }

  long processorNanos() {
    return process.info().totalCpuDuration().orElseThrow().toNanos();
  }

  void signal(String name) throws IOException, InterruptedException {
    new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor();
  }

  /** In good order. */
  void stop() {
    process.destroy();
    process.onExit().join();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
