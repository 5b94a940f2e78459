package evse2mqtt.charging;

import org.jspecify.annotations.Nullable;

/**
 * What any board tells of itself. Ratings and meter are null while they are not known.
 *
 * @param outage null while the board is online
 */
public record Vitals(
    @Nullable Outage outage, @Nullable Ratings ratings, @Nullable MeterReading meter) {
  public static Vitals offline(Outage outage) {
    return new Vitals(outage, null, null);
  }

  public boolean online() {
    return outage == null;
  }
}
