package evse2mqtt.evse;

import static java.util.Objects.requireNonNull;

import evse2mqtt.charging.Moment;
import evse2mqtt.link.Link;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Runs one EVSE in real time. This thread alone touches its state, so the rules need no locks. */
public final class EvseThread {
  private static final Duration STEP_EVERY = Duration.ofMillis(50);
  private static final Duration STEP_EVERY_WHILE_SENDING = Duration.ofMillis(5);
  private static final Duration LATE_AFTER = Duration.ofMillis(250);

  /** Counts since the start. */
  public record Counts(long badFrames, long reconnects, long lateDeadlines) {}

  private final Evse<?, ?> evse;
  private final Link link;
  private final Inbox inbox = new Inbox();
  private final Thread thread;
  private final AtomicLong linkOpenings = new AtomicLong();
  private final AtomicLong lateDeadlines = new AtomicLong();
  private volatile long badFrames;
  private volatile @Nullable Moment leaveBy;

  public EvseThread(String name, Evse<?, ?> evse, Link link) {
    this.evse = evse;
    this.link = link;
    thread = new Thread(this::run, "evse-" + name);
  }

  public void start() {
    thread.start();
    link.start(
        new Link.Listener() {
          @Override
          public void opened() {
            linkOpenings.incrementAndGet();
            inbox.fromLink(Evse::linkOpened);
          }

          @Override
          public void received(byte[] bytes) {
            inbox.fromLink((target, now) -> target.received(bytes, now));
          }

          @Override
          public void lost(String cause) {
            inbox.fromLink((target, now) -> target.linkLost(cause, now));
          }
        });
  }

  public void submit(Request request) {
    inbox.submit(request);
  }

  private void run() {
    boolean finished = false;
    try {
      evse.start(now());
      keepStepping();
      evse.finish(now());
      finished = true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      // The board would go on charging with nobody watching.
      if (!finished) {
        evse.cutPower();
      }
      inbox.close();
    }
  }

  private void keepStepping() throws InterruptedException {
    Moment stepped = now();
    while (true) {
      Duration interval = evse.isSending() ? STEP_EVERY_WHILE_SENDING : STEP_EVERY;
      Inbox.Input input = inbox.next(interval.minus(now().since(stepped)));
      Moment now = now();
      Moment deadline = leaveBy;
      if (deadline != null) {
        evse.controls().shutDown(now);
      }
      if (input != null) {
        input.feed(evse, now);
      }
      if (now.isAtLeast(interval, stepped)) {
        lateDeadlines.addAndGet(now.isAtLeast(LATE_AFTER, stepped) ? 1 : 0);
        evse.step(now);
        stepped = now;
        badFrames = evse.badFrames();
        if (deadline != null && (evse.isAtRest() || now.isAfter(deadline))) {
          return;
        }
      }
    }
  }

  /** Begins to end any charge in good order. After that long, the power is cut regardless. */
  public void shutDown(Duration patience) {
    leaveBy = now().plus(patience);
  }

  /** Waits until the board has been left safe, though not much beyond the time given for that. */
  public void awaitShutdown() throws InterruptedException {
    thread.join(
        Math.max(0, requireNonNull(leaveBy).since(now()).toMillis()) + 2 * STEP_EVERY.toMillis());
  }

  public Counts counts() {
    return new Counts(badFrames, Math.max(0, linkOpenings.get() - 1), lateDeadlines.get());
  }

  private static Moment now() {
    return new Moment(System.nanoTime(), Instant.now());
  }
}
