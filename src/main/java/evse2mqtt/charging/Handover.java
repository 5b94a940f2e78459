package evse2mqtt.charging;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What lets the next run of the bridge go on with a session, should this one die.
 *
 * @param age since the board was last under control
 * @param offer null unless the car may draw power
 */
public record Handover(Duration age, @Nullable StandingOffer offer, Trace trace) {
  /** What the board goes on offering without a host. */
  public record StandingOffer(Amperes current, int phases) {}

  /**
   * What the driver needs to know its board again, and what the board would not tell twice.
   *
   * @param clock the board's last time stamp; null if it has none
   * @param counterWh the board's own energy counter; null if it has none
   * @param marked the board holds a mark that a reboot would wipe
   */
  public record Trace(
      @Nullable Long clock, @Nullable Double counterWh, boolean marked, boolean simplifiedMode) {}

  public Handover olderBy(Duration time) {
    return new Handover(age.plus(time), offer, trace);
  }
}
