package evse2mqtt.evse;

import static java.util.Objects.requireNonNull;

import evse2mqtt.charging.Moment;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.everest.Order;
import evse2mqtt.link.Link;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Runs one EVSE in real time. This thread alone touches its state, so the rules need no locks. */
public final class EvseThread implements ControlThread {
  private static final long LAST_STEP_MILLIS = 100;
  private static final Duration LATE_AFTER = Duration.ofMillis(200);

  /** Counts since the start. */
  public record Counts(long badFrames, long reconnects, long lateDeadlines, long droppedEvents) {}

  private final Evse<?, ?> evse;
  private final Link link;
  private final long madeAtNanos = System.nanoTime();
  private final Inbox inbox = new Inbox();
  private final Thread thread;
  private final AtomicLong linkOpenings = new AtomicLong();
  private final AtomicLong lateDeadlines = new AtomicLong();
  private volatile long badFrames;
  private volatile long droppedEvents;
  private volatile boolean finished;
  private volatile @Nullable Moment lastStep;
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
            inbox.fromLink(Input.Signal.LINK_OPENED);
          }

          @Override
          public void received(byte[] bytes) {
            inbox.fromLink(new Input.Received(bytes));
          }

          @Override
          public void lost(String cause) {
            inbox.fromLink(new Input.LinkLost(cause));
          }

          @Override
          public void resetEnded(@Nullable String failure) {
            inbox.fromLink(new Input.ResetEnded(failure));
          }
        });
  }

  /** Never blocks. */
  public void feed(Feedback feedback) {
    inbox.fromStage(new Input.Fed(feedback));
  }

  /** Never blocks. False if it was dropped. */
  public boolean pass(Order order) {
    return inbox.fromStage(new Input.Ordered(order));
  }

  /**
   * Never blocks, and so may be lost. One that is given before the start comes before all that the
   * board says.
   */
  public void share(Input.Shared share) {
    inbox.fromStage(share);
  }

  public void submit(Request request) {
    inbox.submit(request);
  }

  private void run() {
    try {
      evse.take(Input.Signal.START, now());
      keepStepping();
      evse.take(Input.Signal.FINISH, now());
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
    boolean leaving = false;
    while (true) {
      Moment due = evse.nextStep();
      Input input = inbox.next(due.since(now()));
      Moment now = now();
      lateDeadlines.addAndGet(now.isAtLeast(LATE_AFTER, due) ? 1 : 0);
      Moment deadline = leaveBy;
      if (deadline != null && !leaving) {
        leaving = true;
        evse.take(Input.Signal.SHUT_DOWN, now);
      }
      if (input != null) {
        evse.take(input, now);
      }
      if (!evse.nextStep().isAfter(now)) {
        evse.take(Input.Signal.STEP, now);
      }
      lastStep = now;
      badFrames = evse.badFrames();
      droppedEvents = evse.droppedEvents();
      if (deadline != null && (evse.isAtRest() || now.isAfter(deadline))) {
        return;
      }
    }
  }

  /** Begins to end any charge in good order. After that long, the power is cut regardless. */
  public void shutDown(Duration patience) {
    leaveBy = now().plus(patience);
  }

  /** Waits until the board has been left safe, though not much beyond the time given for that. */
  public void awaitShutdown() throws InterruptedException {
    thread.join(Math.max(0, requireNonNull(leaveBy).since(now()).toMillis()) + LAST_STEP_MILLIS);
  }

  /** Once the broker has had its say. False if the thread has not come to its orderly end. */
  public boolean saveForGood() {
    if (finished) {
      evse.noteDeliveries();
    }
    return finished;
  }

  @Override
  public boolean hasSteppedWithin(Duration time) {
    Moment last = lastStep;
    return last != null && !now().isAtLeast(time, last);
  }

  @Override
  public Throwable whereStuck() {
    return ControlThread.stackOf(thread);
  }

  public Counts counts() {
    return new Counts(
        badFrames, Math.max(0, linkOpenings.get() - 1), lateDeadlines.get(), droppedEvents);
  }

  /** In whole milliseconds since the start, so that a capture can hold the very same times. */
  private Moment now() {
    long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - madeAtNanos);
    return new Moment(TimeUnit.MILLISECONDS.toNanos(millis), Instant.now());
  }
}
