package evse2mqtt.evse;

import java.util.concurrent.TimeUnit;

/**
 * A token bucket. What is still waiting keeps its room, so that the same figure bounds the queue
 * when the EVSE's thread is slower than the rate.
 */
final class Quota {
  /** Credit is kept in billionths, so that each nanosecond earns a whole number of them. */
  private static final long ONE = TimeUnit.SECONDS.toNanos(1);

  private final int burst;
  private final int perSecond;
  private long credit;
  private long refilledAtNanos;
  private int waiting;

  Quota(int burst, int perSecond, long nowNanos) {
    this.burst = burst;
    this.perSecond = perSecond;
    credit = burst * ONE;
    refilledAtNanos = nowNanos;
  }

  /** A heavy command may overdraw, or a small quota could never take it. */
  boolean take(int weight, long nowNanos) {
    refill(nowNanos);
    if (credit < ONE) {
      return false;
    }
    credit -= weight * ONE;
    waiting += weight;
    return true;
  }

  /** What was taken has left the queue. */
  void done(int weight, long nowNanos) {
    refill(nowNanos);
    waiting -= weight;
  }

  boolean isUnused(long nowNanos) {
    refill(nowNanos);
    return credit == burst * ONE;
  }

  private void refill(long nowNanos) {
    // Months of rest would overflow.
    long rested = Math.min(nowNanos - refilledAtNanos, TimeUnit.HOURS.toNanos(1));
    credit = Math.min((burst - waiting) * ONE, credit + rested * perSecond);
    refilledAtNanos = nowNanos;
  }
}
