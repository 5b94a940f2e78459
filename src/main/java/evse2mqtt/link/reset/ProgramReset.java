package evse2mqtt.link.reset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;

/** Runs a program for each pulse. Errors leave out its arguments, which may hold a secret. */
final class ProgramReset implements ResetLine {
  static final Duration TIMEOUT = Duration.ofSeconds(10);

  /** For what should be instant, but can hang on a child that the program left or on a driver. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private static final int KEPT_CHARACTERS = 300;
  private static final int SHORTEST_SECRET = 6;

  private final List<String> command;
  private final Duration timeout;

  ProgramReset(List<String> command, Duration timeout) {
    this.command = command;
    this.timeout = timeout;
  }

  @Override
  public synchronized void pulse() throws IOException {
    Process process = start();
    var tail = new AtomicReference<>("");
    var drained =
        CompletableFuture.runAsync(
            () -> keepTail(process.getInputStream(), tail), ProgramReset::inBackground);
    process.getOutputStream().close();
    if (!endsWithin(process.onExit(), timeout)) {
      kill(process);
      throw new IOException(
          "%s was killed after %s s and may have left the board in reset; run it by hand to see what it waits for."
              .formatted(subject(), timeout.toSeconds()));
    }
    if (process.exitValue() != 0) {
      endsWithin(drained, GRACE);
      throw new IOException(
          "%s ended with status %s%s; run it by hand as this user to see why."
              .formatted(
                  subject(),
                  process.exitValue(),
                  lastLine(withoutArguments(requireNonNull(tail.get())))));
    }
  }

  private Process start() throws IOException {
    try {
      return new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new IOException(
          subject() + " is missing or not executable; install it, or give its full path.", e);
    }
  }

  private String subject() {
    return "The reset program " + command.get(0);
  }

  /** Outlasts an interrupt: a program that is stopped halfway may leave the board in reset. */
  private static boolean endsWithin(CompletableFuture<?> work, Duration patience) {
    return work.thenApply(result -> true)
        .completeOnTimeout(false, patience.toMillis(), MILLISECONDS)
        .join();
  }

  private static void kill(Process process) {
    // Listed first: once the program is gone, nothing leads to its children.
    List<ProcessHandle> children = process.descendants().toList();
    process.toHandle().destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    endsWithin(process.onExit(), GRACE);
  }

  private static void inBackground(Runnable task) {
    var thread = new Thread(task, "reset-output");
    thread.setDaemon(true);
    thread.start();
  }

  private static void keepTail(InputStream output, AtomicReference<String> tail) {
    var buffer = new byte[4096];
    try (output) {
      for (int count = output.read(buffer); count >= 0; count = output.read(buffer)) {
        String text = tail.get() + new String(buffer, 0, count, UTF_8);
        tail.set(text.substring(Math.max(0, text.length() - KEPT_CHARACTERS)));
      }
    } catch (IOException e) {
      // The output only adorns an error; the exit status decides.
    }
  }

  /** Programs quote them in their errors. Short ones are no secrets, and would match anywhere. */
  private String withoutArguments(String output) {
    String masked = output;
    for (String argument : command.subList(1, command.size())) {
      masked = argument.length() < SHORTEST_SECRET ? masked : masked.replace(argument, "...");
    }
    return masked;
  }

  private static String lastLine(String output) {
    return output
        .lines()
        .map(line -> line.replaceAll("\\p{Cc}", " ").strip())
        .filter(line -> !line.isEmpty())
        .reduce((earlier, later) -> later)
        .map(line -> " after printing \"" + line + "\"")
        .orElse("");
  }

  /** Nothing is held between pulses. */
  @Override
  public void close() {}
}
