package evse2mqtt.site;

import evse2mqtt.charging.Moment;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one phase carries beside the EVSEs: the grid meter's reading, less their own. The two are
 * not measured at the same moment, so while a car's current changes there are two answers. The
 * lower decides whether to lower a share, and the higher whether to raise one.
 */
final class OtherLoad {
  /** How old the meter's reading may be when it arrives. */
  private static final Duration METER_LAGS = Duration.ofSeconds(5);

  /** The same for the EVSEs' own. */
  private static final Duration EVSES_LAG = Duration.ofSeconds(4);

  /** So that a hob or a washing machine does not move the cars with every cycle. */
  static final Duration PEAK_COUNTS_FOR = Duration.ofSeconds(20);

  /** Between which the EVSEs' current lay, around that time. */
  private record Own(int least, int most, Moment at) {
    Own widenedTo(Own other) {
      return new Own(Math.min(least, other.least), Math.max(most, other.most), at);
    }
  }

  private record Reading(int milli, Own own) {
    boolean isOlderThan(Duration age, Moment now) {
      return now.isAtLeast(age, own.at());
    }
  }

  private final Deque<Own> own = new ArrayDeque<>();
  private final List<Reading> readings = new ArrayList<>();
  private @Nullable Integer arrived;
  private int likely;
  private int atWorst;

  void read(int milli) {
    arrived = milli;
  }

  /**
   * @param drawn what the EVSEs are measured to draw
   * @param likelyDrawn with those that have just gone out of touch
   * @param reserved what they could have begun to draw just now
   */
  void follow(int drawn, int likelyDrawn, int reserved, Moment now) {
    var present = new Own(drawn, likelyDrawn, now);
    own.add(present);
    own.removeIf(earlier -> now.isAtLeast(METER_LAGS, earlier.at()));
    if (arrived != null) {
      readings.add(new Reading(arrived, own.stream().reduce(present, Own::widenedTo)));
      arrived = null;
    }
    while (readings.size() > 1 && readings.get(0).isOlderThan(PEAK_COUNTS_FOR, now)) {
      readings.remove(0);
    }
    readings.replaceAll(
        reading ->
            reading.isOlderThan(EVSES_LAG, now)
                ? reading
                : new Reading(reading.milli(), reading.own().widenedTo(present)));
    likely = 0;
    for (Reading reading : readings) {
      int unseen = reading.isOlderThan(EVSES_LAG, now) ? 0 : reserved;
      likely = Math.max(likely, reading.milli() - Math.max(reading.own().most(), unseen));
      atWorst = Math.max(likely, reading.milli() - reading.own().least());
    }
  }

  /** Never negative: what the house exports is not offered on top of the limit. */
  int likely() {
    return likely;
  }

  int atWorst() {
    return atWorst;
  }
}
