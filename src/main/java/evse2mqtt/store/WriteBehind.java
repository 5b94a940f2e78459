package evse2mqtt.store;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that makes writes for those who cannot wait, and tries again those that fail. */
final class WriteBehind {
  private static final Logger LOG = LoggerFactory.getLogger(WriteBehind.class);
  private static final Duration RETRY_AFTER = Duration.ofSeconds(5);
  private static final Duration STALLED_AFTER = Duration.ofSeconds(10);

  interface Write {
    void run() throws IOException;
  }

  private final Path place;
  private final Duration spacing;
  private final String consequence;
  private final Thread thread;
  private final Map<String, Write> waiting = new LinkedHashMap<>();
  private long submitted;
  private long attempted;
  private @Nullable Long busySince;
  private @Nullable String failure;
  private boolean hurry;
  private boolean closed;

  /**
   * @param spacing the least time between two rounds of writes
   * @param consequence of a failure, as a sentence
   */
  WriteBehind(String name, Path place, Duration spacing, String consequence) {
    this.place = place;
    this.spacing = spacing;
    this.consequence = consequence;
    thread = new Thread(this::keepWriting, name);
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  /** Takes the place of any write that is waiting under that key. */
  synchronized Shelf.Receipt submit(String key, Write write) {
    waiting.put(key, write);
    long number = ++submitted;
    notifyAll();
    return () -> isOver(number);
  }

  private synchronized boolean isOver(long number) {
    return attempted >= number || trouble() != null;
  }

  /** Null while writes succeed. */
  synchronized @Nullable String trouble() {
    boolean stalled = busySince != null && System.nanoTime() - busySince > STALLED_AFTER.toNanos();
    return stalled ? "Cannot write to " + place + ": it does not answer" : failure;
  }

  private void keepWriting() {
    try {
      for (Round round = nextRound(); round != null; round = nextRound()) {
        String cause = null;
        for (var entry : round.writes().entrySet()) {
          try {
            entry.getValue().run();
            written(entry.getKey(), entry.getValue());
          } catch (IOException e) {
            cause = "Cannot write to " + place + ": " + Folder.cause(e);
          }
        }
        log(cause);
        rest(round.upTo(), cause);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private record Round(Map<String, Write> writes, long upTo) {}

  private synchronized @Nullable Round nextRound() throws InterruptedException {
    while (waiting.isEmpty() && !closed) {
      wait();
    }
    hurry = false;
    busySince = System.nanoTime();
    return closed ? null : new Round(Map.copyOf(waiting), submitted);
  }

  private synchronized void written(String key, Write write) {
    waiting.remove(key, write);
  }

  /** Outside the lock, because the log may be on the same disk. */
  private void log(@Nullable String cause) {
    if (cause != null && failure == null) {
      LOG.error("{}. {}", cause, consequence);
    } else if (cause == null && failure != null) {
      LOG.info("{} can be written again.", place);
    }
  }

  private synchronized void rest(long upTo, @Nullable String cause) throws InterruptedException {
    attempted = upTo;
    failure = cause;
    busySince = null;
    notifyAll();
    waitFor(() -> hurry || closed, cause == null ? spacing : RETRY_AFTER);
  }

  /** Tries at once whatever is waiting. True if all of it was written within that time. */
  synchronized boolean flush(Duration patience) throws InterruptedException {
    long number = ++submitted;
    hurry = true;
    notifyAll();
    waitFor(() -> waiting.isEmpty() || attempted >= number, patience);
    return waiting.isEmpty();
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }

  private synchronized void waitFor(BooleanSupplier condition, Duration patience)
      throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (!condition.getAsBoolean() && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
  }
}
