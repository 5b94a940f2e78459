package evse2mqtt.charging;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A point in time. Every wait uses the monotonic part, so setting the date disturbs nothing; the
 * wall clock is only ever shown.
 */
public record Moment(long monotonicNanos, Instant wall) {
  private static final double NANOS_PER_HOUR = 3.6e12;

  public Duration since(Moment earlier) {
    return Duration.ofNanos(monotonicNanos - earlier.monotonicNanos);
  }

  public double hoursSince(Moment earlier) {
    return (monotonicNanos - earlier.monotonicNanos) / NANOS_PER_HOUR;
  }

  /** Whether {@code wait} has passed since {@code earlier}. What never happened is long ago. */
  public boolean isAtLeast(Duration wait, @Nullable Moment earlier) {
    return earlier == null || monotonicNanos - earlier.monotonicNanos >= wait.toNanos();
  }

  /** What is left of that wait; 0 once it has passed. */
  public long nanosUntil(Duration wait, @Nullable Moment earlier) {
    return earlier == null
        ? 0
        : Math.max(0, wait.toNanos() - (monotonicNanos - earlier.monotonicNanos));
  }

  public boolean isAfter(Moment other) {
    return monotonicNanos - other.monotonicNanos > 0;
  }

  /**
   * How far the wall clock has been set since then. Zero for up to 2 s, which is taken for jitter
   * between reading the two clocks.
   */
  public Duration clockStepSince(@Nullable Moment earlier) {
    Duration by =
        earlier == null
            ? Duration.ZERO
            : Duration.between(earlier.wall, wall).minus(since(earlier));
    return Math.abs(by.toMillis()) > 2000 ? by : Duration.ZERO;
  }

  public Moment plus(Duration duration) {
    return new Moment(monotonicNanos + duration.toNanos(), wall.plus(duration));
  }
}
