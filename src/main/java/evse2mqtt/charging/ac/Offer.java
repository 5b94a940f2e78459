package evse2mqtt.charging.ac;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Moment;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The current that the pilot really signals, which follows the limit only as fast as cars can. */
public final class Offer {
  /** Added to the standard's minimum times, since a command reaches the wire a little late. */
  static final Duration WIRE_SLACK = Duration.ofMillis(100);

  private static final Duration CAR_FOLLOWS_WITHIN = Duration.ofSeconds(5);
  private static final Duration BETWEEN_CHANGES = Duration.ofSeconds(5).plus(WIRE_SLACK);
  private static final Duration OFF_AT_LEAST = Duration.ofSeconds(3).plus(WIRE_SLACK);

  private @Nullable Amperes current;
  private @Nullable Amperes previous;
  private @Nullable Moment changedAt;
  private @Nullable Moment endedAt;

  public @Nullable Amperes current() {
    return current;
  }

  public boolean mayStart(Moment now) {
    return now.isAtLeast(OFF_AT_LEAST, endedAt);
  }

  /** Starts the offer, or moves it to the limit if the last change is long enough ago. */
  public Amperes follow(Amperes limit, Moment now) {
    if (current == null || (!current.equals(limit) && now.isAtLeast(BETWEEN_CHANGES, changedAt))) {
      previous = current;
      current = limit;
      changedAt = now;
    }
    return current;
  }

  /** Takes note of what a board signals by itself; null for nothing. */
  void witness(@Nullable Amperes signalled, Moment now) {
    if (!Objects.equals(current, signalled)) {
      previous = current;
      current = signalled;
      changedAt = now;
    }
  }

  public void end(Moment now) {
    if (current != null) {
      previous = current;
      current = null;
      changedAt = now;
      endedAt = now;
    }
  }

  /** The board may have been signalling until just now, whatever we had in mind. */
  void interrupted(Moment now) {
    endedAt = now;
  }

  /** The next car need not wait for the last one's pause. */
  void unplugged() {
    endedAt = null;
  }

  /** The most that a car may still be drawing by right; null if nothing was offered lately. */
  @Nullable Amperes highestOfLate(Moment now) {
    if (previous == null || now.isAtLeast(CAR_FOLLOWS_WITHIN, changedAt)) {
      return current;
    }
    return current == null ? previous : previous.atLeast(current);
  }
}
