package evse2mqtt.evse;

import evse2mqtt.board.Identity;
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
 * @param unattended what the board may offer by itself, once it has rebooted
 */
public record Info(
    EvseConfig config,
    Identity identity,
    @Nullable Ratings ratings,
    Set<Ability> abilities,
    Amperes unattended) {

  /** The most that any command can get; null where the bridge sets no current. */
  public @Nullable Amperes maximum() {
    return config.rules().maximumWith(ratings);
  }

  public @Nullable Amperes minimum() {
    return maximum() == null ? null : config.rules().minimumWith(ratings);
  }
}
