package evse2mqtt.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Runs a simulator in real time on a thread of its own. Safe to use from any thread. */
public final class LiveSimulator {
  private static final long STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

  private final String name;
  private final Simulator simulator;
  private final Traffic traffic;
  private volatile boolean closed;

  /**
   * @param withTraffic whether cars come and go by themselves, until somebody acts
   */
  public LiveSimulator(String name, Simulator simulator, boolean withTraffic) {
    this.name = name;
    this.simulator = simulator;
    traffic = new Traffic(simulator);
    if (!withTraffic) {
      traffic.suspend();
    }
  }

  public void start(Consumer<byte[]> toHost) {
    var thread = new Thread(() -> run(toHost), "sim-" + name);
    thread.setDaemon(true);
    thread.start();
  }

  private void run(Consumer<byte[]> toHost) {
    long startedAt = System.nanoTime();
    while (!closed) {
      // Handed over outside the lock, because the host may answer at once.
      advanceTo(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startedAt)).forEach(toHost);
      LockSupport.parkNanos(STEP_NANOS);
    }
  }

  private synchronized List<byte[]> advanceTo(long millis) {
    var sent = new ArrayList<byte[]>();
    simulator.advanceTo(millis, sent::add);
    traffic.advanceTo(millis);
    return sent;
  }

  public synchronized void receive(byte[] bytes) {
    simulator.receive(bytes);
  }

  /** A pulse on the reset line. Unlike a person's action, it does not stop the traffic. */
  public synchronized void reset() {
    simulator.act("reboot", "");
  }

  /** As {@link Simulator#act}. */
  public synchronized String act(String action, String argument) {
    String done = simulator.act(action, argument);
    traffic.suspend();
    return done;
  }

  public synchronized String describe() {
    return simulator.describe();
  }

  public void close() {
    closed = true;
  }
}
