package evse2mqtt.mqtt;

import java.time.Duration;

/**
 * How long to wait before connecting again. The bridge must be back within 5 s of its broker, so
 * only the broker's own word that another client has our id justifies a longer wait.
 */
final class Backoff {
  private static final Duration FIRST = Duration.ofMillis(250);
  private static final Duration LONGEST_AFTER_FAILURE = Duration.ofSeconds(2);
  private static final Duration LONGEST_AFTER_HANG_UP = Duration.ofSeconds(3);
  private static final Duration LONGEST_AFTER_TAKEOVER = Duration.ofSeconds(30);
  private static final Duration STABLE_AFTER = Duration.ofSeconds(40);
  private static final int LOSSES_TO_SUSPECT = 3;

  private int failures;
  private int earlyLosses;

  Duration afterFailure() {
    earlyLosses = 0;
    return doubled(failures++, LONGEST_AFTER_FAILURE);
  }

  /** The broker gave no reason: it may be restarting, or be too old to name a takeover. */
  Duration afterHangUp(Duration connectedFor) {
    return afterLoss(connectedFor, LONGEST_AFTER_HANG_UP);
  }

  Duration afterTakeover(Duration connectedFor) {
    return afterLoss(connectedFor, LONGEST_AFTER_TAKEOVER);
  }

  /** Being let in at the first attempt and soon thrown out, again and again, tells. */
  boolean suspectsTwin() {
    return earlyLosses >= LOSSES_TO_SUSPECT;
  }

  private Duration afterLoss(Duration connectedFor, Duration cap) {
    failures = 0;
    earlyLosses = connectedFor.compareTo(STABLE_AFTER) < 0 ? earlyLosses + 1 : 0;
    return doubled(earlyLosses, cap);
  }

  private static Duration doubled(int times, Duration cap) {
    Duration wait = FIRST.multipliedBy(1L << Math.min(times, 10));
    return wait.compareTo(cap) < 0 ? wait : cap;
  }
}
