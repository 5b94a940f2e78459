package evse2mqtt.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Turns SIGTERM and Ctrl-C into an orderly end, with the exit status that the command chooses. */
final class Termination {
  private static final long PATIENCE_MILLIS = 9700;
  private static final CountDownLatch REQUESTED = new CountDownLatch(1);
  private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

  private Termination() {}

  static void listen() {
    listen(Runtime.getRuntime()::addShutdownHook);
  }

  /**
   * @param hooks where to register, for a command that needs something to outlive its clean-up
   */
  static void listen(Consumer<Thread> hooks) {
    hooks.accept(new Thread(Termination::awaitMainThread, "termination"));
  }

  private static void awaitMainThread() {
    request();
    int status =
        STATUS.completeOnTimeout(Main.FAILED, PATIENCE_MILLIS, TimeUnit.MILLISECONDS).join();
    // Left to itself, the JVM would report the signal as a failure.
    Runtime.getRuntime().halt(status);
  }

  static void request() {
    REQUESTED.countDown();
  }

  static void await() throws InterruptedException {
    REQUESTED.await();
  }

  static boolean await(Duration patience) throws InterruptedException {
    return REQUESTED.await(patience.toMillis(), TimeUnit.MILLISECONDS);
  }

  static void exit(int status) {
    STATUS.complete(status);
    System.exit(status);
  }
}
