package evse2mqtt.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** An operator at a terminal, or a script on standard input. */
public final class StreamOperator implements Operator {
  private final BufferedReader in;
  private final PrintWriter out;
  private final BooleanSupplier stopRequested;
  private @Nullable CompletableFuture<@Nullable String> nextLine;

  public StreamOperator(InputStream in, PrintWriter out, BooleanSupplier stopRequested) {
    this.in = new BufferedReader(new InputStreamReader(in, UTF_8));
    this.out = out;
    this.stopRequested = stopRequested;
  }

  @Override
  public void show(String text) {
    out.print(text);
    out.flush();
  }

  @Override
  public @Nullable String poll() throws EOFException {
    if (nextLine == null) {
      nextLine = CompletableFuture.supplyAsync(this::readLine, StreamOperator::inBackground);
    }
    if (!nextLine.isDone()) {
      return null;
    }
    String line = nextLine.isCompletedExceptionally() ? null : nextLine.join();
    if (line == null) {
      throw new EOFException("The input has ended before the last step.");
    }
    nextLine = null;
    return line;
  }

  private @Nullable String readLine() {
    return in.lines().findFirst().orElse(null);
  }

  /** A read of standard input cannot be interrupted, and must not keep the process alive. */
  private static void inBackground(Runnable read) {
    var thread = new Thread(read, "keyboard");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public boolean wantsToStop() {
    return stopRequested.getAsBoolean();
  }
}
