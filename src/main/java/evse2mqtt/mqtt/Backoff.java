package evse2mqtt.mqtt;

import java.time.Duration;

/** How long to wait before connecting again. */
final class Backoff {
  private static final Duration FIRST = Duration.ofMillis(250);
  private static final Duration LONGEST = Duration.ofSeconds(3);
  private static final Duration LONGEST_WHEN_EVICTED = Duration.ofSeconds(30);
  private static final Duration STABLE_AFTER = Duration.ofSeconds(40);
  private static final int EVICTIONS_TO_SUSPECT = 3;

  private int failures;
  private int evictions;

  Duration afterFailure() {
    evictions = 0;
    return doubled(failures++, LONGEST);
  }

  /**
   * Brokers seldom say why they hang up. Being let in and soon thrown out, again and again, tells.
   */
  Duration afterLoss(Duration connectedFor) {
    failures = 0;
    evictions = connectedFor.compareTo(STABLE_AFTER) < 0 ? evictions + 1 : 0;
    return doubled(evictions, LONGEST_WHEN_EVICTED);
  }

  boolean suspectsTwin() {
    return evictions >= EVICTIONS_TO_SUSPECT;
  }

  private static Duration doubled(int times, Duration cap) {
    Duration wait = FIRST.multipliedBy(1L << Math.min(times, 10));
    return wait.compareTo(cap) < 0 ? wait : cap;
  }
}
