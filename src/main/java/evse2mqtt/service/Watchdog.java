package evse2mqtt.service;

import evse2mqtt.evse.ControlThread;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reports readiness to systemd, and feeds its watchdog only while every control thread is stepping.
 * Neither depends on the broker or on a board: a restart would bring neither back.
 */
public final class Watchdog implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);

  /** Twenty missed steps, or more. */
  private static final Duration STUCK_AFTER = Duration.ofSeconds(2);

  /** Short, so that a hiccup has nearly all of {@code WatchdogSec} to pass. */
  private static final Duration BEAT = Duration.ofSeconds(1);

  private final List<ControlThread> threads;
  private final Path scratch;
  private final Duration stuckAfter;
  private final Duration beat;
  private final CountDownLatch closing = new CountDownLatch(1);
  private boolean ready;
  private boolean toldOfStuckThread;
  private boolean toldOfFailure;

  /**
   * @param scratch a directory of its own, where native code may be unpacked
   */
  public Watchdog(List<ControlThread> threads, Path scratch) {
    this(threads, scratch, STUCK_AFTER, BEAT);
  }

  Watchdog(List<ControlThread> threads, Path scratch, Duration stuckAfter, Duration beat) {
    this.threads = threads;
    this.scratch = scratch;
    this.stuckAfter = stuckAfter;
    this.beat = beat;
  }

  /** Does nothing, and loads nothing, unless the environment names a service manager's socket. */
  public void start(Map<String, String> environment) {
    String socketName = environment.getOrDefault("NOTIFY_SOCKET", "");
    if (!socketName.isEmpty()) {
      var thread = new Thread(() -> run(socketName), "watchdog");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void run(String socketName) {
    try (var socket = NotifySocket.open(socketName, scratch)) {
      do {
        report(socket);
      } while (!closing.await(beat.toMillis(), TimeUnit.MILLISECONDS));
      send(socket, "STOPPING=1");
    } catch (IOException e) {
      LOG.error("The service manager will not hear from us. {}", e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void report(NotifySocket socket) {
    List<ControlThread> stuck =
        threads.stream().filter(thread -> !thread.hasSteppedWithin(stuckAfter)).toList();
    if (stuck.isEmpty()) {
      toldOfStuckThread = false;
      ready |= send(socket, ready ? "WATCHDOG=1" : "READY=1");
    } else if (ready && !toldOfStuckThread) {
      toldOfStuckThread = true;
      // The kill that follows leaves no other trace of the cause.
      stuck.forEach(thread -> LOG.error("The watchdog is no longer fed.", thread.whereStuck()));
    }
  }

  private boolean send(NotifySocket socket, String message) {
    try {
      socket.send(message);
      toldOfFailure = false;
      return true;
    } catch (IOException e) {
      if (!toldOfFailure) {
        LOG.warn("Cannot reach the service manager: {}. Trying again.", e.getMessage());
      }
      toldOfFailure = true;
      return false;
    }
  }

  /** Announces the shutdown, for which the manager has another time limit. Never blocks. */
  @Override
  public void close() {
    closing.countDown();
  }
}
