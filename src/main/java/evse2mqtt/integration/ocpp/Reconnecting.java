package evse2mqtt.integration.ocpp;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that keeps one connection up, for ever, and says once why it cannot. */
abstract class Reconnecting implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Reconnecting.class);
  private static final Duration FIRST_WAIT = Duration.ofMillis(500);
  private static final Duration STABLE_AFTER = Duration.ofSeconds(20);
  private static final Duration TO_SAY_GOODBYE = Duration.ofSeconds(2);

  private final Thread thread;
  private final Duration longestWait;

  Reconnecting(String name, Duration longestWait) {
    this.longestWait = longestWait;
    thread = new Thread(this::keepUp, name);
    thread.setDaemon(true);
  }

  /**
   * Connects, and serves the connection until it ends.
   *
   * @param connected to be run once it is up
   * @throws IOException with a whole sentence
   */
  abstract void serve(Runnable connected) throws IOException, InterruptedException;

  final void start(Thread.UncaughtExceptionHandler onCrash) {
    thread.setUncaughtExceptionHandler(onCrash);
    thread.start();
  }

  private void keepUp() {
    var trouble = new AtomicReference<@Nullable String>();
    long waitMillis = FIRST_WAIT.toMillis();
    try {
      while (true) {
        long since = System.nanoTime();
        try {
          serve(() -> trouble.set(null));
        } catch (IOException e) {
          if (!Objects.equals(trouble.getAndSet(e.getMessage()), e.getMessage())) {
            LOG.warn("{} Trying again.", e.getMessage());
          }
        }
        boolean stable = System.nanoTime() - since > STABLE_AFTER.toNanos();
        waitMillis =
            stable ? FIRST_WAIT.toMillis() : Math.min(2 * waitMillis, longestWait.toMillis());
        // Scattered, so that a fleet does not return to its backend all at once.
        Thread.sleep(ThreadLocalRandom.current().nextLong(waitMillis / 2, waitMillis));
      }
    } catch (InterruptedException e) {
      LOG.debug("{} has ended.", thread.getName());
    }
  }

  @Override
  public final void close() {
    thread.interrupt();
    try {
      thread.join(TO_SAY_GOODBYE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
