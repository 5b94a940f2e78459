package evse2mqtt.site.live;

import evse2mqtt.charging.Moment;
import evse2mqtt.config.SiteConfig;
import evse2mqtt.evse.ControlThread;
import evse2mqtt.mqtt.Outgoing;
import evse2mqtt.store.LimitShelf;
import evse2mqtt.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the circuits in real time. This thread alone touches their state. */
public final class SiteThread implements ControlThread {
  private final LiveSite site;
  private final Thread thread = new Thread(this::run, "circuits");
  private final CountDownLatch closing = new CountDownLatch(1);
  private volatile @Nullable Long steppedAtNanos;

  private SiteThread(LiveSite site) {
    this.site = site;
  }

  public static SiteThread load(SiteConfig config, String base, Consumer<Outgoing> out, Store store)
      throws IOException {
    var stored = new HashMap<String, Store.Loaded>();
    for (SiteConfig.Circuit circuit : config.circuits()) {
      stored.put(circuit.name(), store.load(LimitShelf.nameOf(circuit.name())));
    }
    String run = HexFormat.of().toHexDigits(new Random().nextLong());
    return new SiteThread(new LiveSite(config, base, run, out, stored));
  }

  public LiveSite site() {
    return site;
  }

  /** Once every EVSE of this bridge is attached. */
  public void start() {
    thread.setDaemon(true);
    thread.start();
  }

  private void run() {
    try {
      do {
        site.step(new Moment(System.nanoTime(), Instant.now()));
        steppedAtNanos = System.nanoTime();
      } while (!closing.await(LiveSite.STEP_EVERY.toMillis(), TimeUnit.MILLISECONDS));
      site.finish();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public boolean hasSteppedWithin(Duration time) {
    Long last = steppedAtNanos;
    return last != null && System.nanoTime() - last < time.toNanos();
  }

  @Override
  public Throwable whereStuck() {
    return ControlThread.stackOf(thread);
  }

  /** False if it has not handed its limits to the store within that time. */
  public boolean close(Duration patience) throws InterruptedException {
    closing.countDown();
    thread.join(Math.max(1, patience.toMillis()));
    return !thread.isAlive();
  }
}
