package evse2mqtt.charging.station;

import evse2mqtt.charging.Amperes;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a station is told.
 *
 * @param limit zero pauses; null leaves it the one that it has
 * @param errands each stands until the station shows that it is done
 */
public record StationWishes(@Nullable Amperes limit, Set<Errand> errands) {
  public enum Errand {
    EMERGENCY_STOP,
    STOP,
    PAUSE,
    RESUME,
    UNLOCK,
    DISABLE,
    /** Withdraws our own {@link #DISABLE}, and overrules nobody else's. */
    ENABLE
  }
}
