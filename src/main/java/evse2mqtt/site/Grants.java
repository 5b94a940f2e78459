package evse2mqtt.site;

import evse2mqtt.charging.Moment;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The grants that one EVSE has been sent, and which of them it may be holding. An answer is also
 * the only proof that its reports are current: they are at least as new as the grant it answers.
 */
final class Grants {
  private static final Duration RENEW_EVERY = Duration.ofSeconds(10);
  private static final Duration RETRY_EVERY = Duration.ofSeconds(2);
  private static final Duration LOST_AFTER = RENEW_EVERY.plusSeconds(5);
  private static final int MAX_UNANSWERED = 32;

  private record Sent(long serial, Moment at) {}

  private final Line line;
  private final Deque<Sent> unanswered = new ArrayDeque<>();
  private long serial;
  private @Nullable Moment sentAt;
  private @Nullable Moment confirmedAt;
  private Grant latest = Grant.NONE;
  private long latestSince;
  private @Nullable Moment changedAt;

  /** Allows all that any grant does which the EVSE may be holding. */
  private Grant possible = Grant.NONE;

  Grants(Line line) {
    this.line = line;
  }

  void takeAnswers() {
    long answered = line.answered();
    while (!unanswered.isEmpty() && unanswered.element().serial() <= answered) {
      confirmedAt = unanswered.remove().at();
    }
    if (answered >= latestSince) {
      possible = latest;
    }
  }

  /**
   * Sends it if it is new, or due again.
   *
   * @param inquire an answer is wanted soon
   */
  void give(Grant grant, boolean inquire, Moment now) {
    boolean changed = !hasBegun() || !grant.equals(latest);
    if (changed) {
      latest = grant;
      latestSince = serial + 1;
      changedAt = now;
      possible = possible.or(grant);
    }
    boolean due =
        unanswered.isEmpty()
            ? inquire || now.isAtLeast(RENEW_EVERY, sentAt)
            : now.isAtLeast(RETRY_EVERY, sentAt);
    if (changed || due) {
      if (unanswered.size() == MAX_UNANSWERED) {
        unanswered.remove();
      }
      unanswered.add(new Sent(++serial, now));
      sentAt = now;
      line.send(serial, grant);
    }
  }

  boolean hasBegun() {
    return serial > 0;
  }

  Grant latest() {
    return latest;
  }

  Grant possible() {
    return possible;
  }

  boolean isUnchangedFor(Duration time, Moment now) {
    return now.isAtLeast(time, changedAt);
  }

  boolean wasSentWithin(Duration time, Moment now) {
    return !now.isAtLeast(time, sentAt);
  }

  /** The EVSE was alive, and as it has reported, at this time or later. Null if it never was. */
  @Nullable Moment confirmedAt() {
    return confirmedAt;
  }

  boolean isReachable(Moment now) {
    return !now.isAtLeast(LOST_AFTER, confirmedAt);
  }
}
