package evse2mqtt.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A process, and what Linux says of it. Megabytes are 10^6 bytes. */
final class Child implements AutoCloseable {
  private final Process process;

  Child(List<String> command, Path log) throws IOException {
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  Process process() {
    return process;
  }

  double residentMb() throws IOException {
    return figure(process.pid(), "status", "VmRSS") * 1024 / 1e6;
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

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
