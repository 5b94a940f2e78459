package evse2mqtt.board.yeti;

import evse2mqtt.charging.Moment;
import org.jspecify.annotations.Nullable;

/**
 * Notices a reboot from the keep-alives' time stamps, for when the boot message itself is missed.
 */
final class Uptime {
  private static final long TOLERANCE_MILLIS = 5000;

  private long stampMillis;
  private @Nullable Moment heardAt;

  long millis() {
    return stampMillis;
  }

  boolean showsReboot(int timeStamp, Moment now) {
    long previous = stampMillis;
    stampMillis = Integer.toUnsignedLong(timeStamp);
    Moment before = heardAt;
    heardAt = now;
    if (before == null) {
      return false;
    }
    long gapMillis = now.since(before).toMillis();
    // The stamp wraps after 49.7 days; this difference does not mind.
    long advanceMillis = Integer.toUnsignedLong((int) (stampMillis - previous));
    if (stampMillis < previous) {
      return advanceMillis > gapMillis + gapMillis / 10 + TOLERANCE_MILLIS;
    }
    // After a long outage the stamp may have passed its old value again.
    return stampMillis < gapMillis && advanceMillis < gapMillis - gapMillis / 10 - TOLERANCE_MILLIS;
  }
}
