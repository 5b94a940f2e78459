package evse2mqtt.evse;

import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Ratings;
import evse2mqtt.config.EvseConfig;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an EVSE is and can do.
 *
 * @param ratings null while the board has not told
 */
public record Info(
    EvseConfig config,
    @Nullable String protocol,
    @Nullable String firmware,
    @Nullable Ratings ratings,
    Set<Ability> abilities) {

  /** The most that any command can get. */
  public Amperes maximum() {
    return config.rules().maximumWith(ratings);
  }

  public Amperes minimum() {
    return config.rules().minimumWith(ratings);
  }
}
