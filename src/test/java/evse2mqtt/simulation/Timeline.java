package evse2mqtt.simulation;

import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;

/** The virtual clock, and what is planned on it. */
public final class Timeline {
  private static final Instant EPOCH = Instant.parse("2026-01-01T00:00:00Z");

  private record Plan(long at, long order, Runnable action) {}

  private final Queue<Plan> plans =
      new PriorityQueue<>(Comparator.comparingLong(Plan::at).thenComparingLong(Plan::order));
  private long planned;
  private long now;
  private long wallError;

  public long now() {
    return now;
  }

  public Instant wall() {
    return EPOCH.plusMillis(now + wallError);
  }

  public void stepWallClock(long by) {
    wallError += by;
  }

  public void after(long delay, Runnable action) {
    plans.add(new Plan(now + delay, planned++, action));
  }

  public boolean hasPlans() {
    return !plans.isEmpty();
  }

  /** Goes on to that time, or to the next plan if that is sooner. */
  public void advanceTowards(long time) {
    now = Math.min(time, plans.element().at());
  }

  public void runWhatIsDue() {
    while (hasPlans() && plans.element().at() <= now) {
      plans.remove().action().run();
    }
  }
}
