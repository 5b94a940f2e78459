package evse2mqtt.site;

import evse2mqtt.charging.Allowance;
import evse2mqtt.charging.Amperes;
import evse2mqtt.config.SiteConfig;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A circuit at one moment. Two equal states mean that nothing has changed.
 *
 * @param available what its EVSEs may take together, as far as this circuit goes
 * @param reserved what they may be drawing, with those of the circuits that it feeds
 * @param meter null if it has none
 * @param otherLoad null while it is not known
 * @param evses its own
 */
public record CircuitState(
    SiteConfig.Circuit config,
    Allowance allowance,
    Load available,
    Load reserved,
    @Nullable Meter meter,
    @Nullable Load otherLoad,
    List<Entry> evses) {

  /** Whether the meter's readings can be used. */
  public enum Meter {
    OK,
    STALE,
    MALFORMED
  }

  /** Where an EVSE stands with its circuit. */
  public enum Standing {
    IDLE,
    WAITING,
    SERVED,
    OFFLINE,
    UNREACHABLE
  }

  public record Entry(String name, Standing standing, Amperes share, Load reserved) {}
}
