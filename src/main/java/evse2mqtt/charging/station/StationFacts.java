package evse2mqtt.charging.station;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Vitals;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a station has told.
 *
 * @param transaction null while none is known to run
 * @param allotted the current that the station allows itself; null until it has told
 * @param unmetered it has been heard for a while, and never with a reading
 */
public record StationFacts(
    Vitals vitals,
    Stage stage,
    @Nullable Transaction transaction,
    @Nullable Amperes allotted,
    Set<Fault> faults,
    boolean unmetered) {

  /** Where the station is with its car. */
  public enum Stage {
    UNKNOWN,
    DISABLED,
    UNPLUGGED,
    RESERVED,
    AUTHORIZING,
    PREPARING,
    CHARGING,
    PAUSED_BY_CAR,
    PAUSED_BY_STATION,
    /** The current is being stopped, for a pause or for good. */
    STOPPING,
    FINISHED;

    /** Whether a car with a transaction could draw power. */
    boolean offers() {
      return this == PREPARING || this == CHARGING || this == PAUSED_BY_CAR;
    }
  }

  /**
   * One authorised charge, as the station counts them.
   *
   * @param number tells it from the one before
   */
  public record Transaction(long number, @Nullable String token) {}
}
