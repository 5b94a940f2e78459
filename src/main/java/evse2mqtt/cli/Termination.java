package evse2mqtt.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Turns SIGTERM and Ctrl-C into an orderly end, with the exit status that the command chooses. */
final class Termination {
  private static final Duration USUAL_PATIENCE = Duration.ofMillis(9700);
  private static final CountDownLatch REQUESTED = new CountDownLatch(1);
  private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

  private static volatile boolean ownsProcess;

  private Termination() {}

  /** Without this nothing listens, so a command run inside another program cannot halt that. */
  static void ownProcess() {
    ownsProcess = true;
  }

  static void listen() {
    listen(Runtime.getRuntime()::addShutdownHook);
  }

  /**
   * @param hooks where to register, for a command that needs something to outlive its clean-up
   */
  static void listen(Consumer<Thread> hooks) {
    listen(hooks, USUAL_PATIENCE);
  }

  /**
   * @param patience how long the command may take to end
   */
  static void listen(Consumer<Thread> hooks, Duration patience) {
    if (ownsProcess) {
      hooks.accept(new Thread(() -> awaitMainThread(patience), "termination"));
    }
  }

  private static void awaitMainThread(Duration patience) {
    request();
    int status =
        STATUS.completeOnTimeout(Main.FAILED, patience.toMillis(), TimeUnit.MILLISECONDS).join();
    // Left to itself, the JVM would report the signal as a failure.
    Runtime.getRuntime().halt(status);
  }

  static void request() {
    REQUESTED.countDown();
  }

  static boolean requested() {
    return REQUESTED.getCount() == 0;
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
