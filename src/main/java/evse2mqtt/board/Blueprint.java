package evse2mqtt.board;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.ChargerRules;
import evse2mqtt.charging.Memory;
import evse2mqtt.link.Link;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One configured board, ready to be built. */
public interface Blueprint {
  /** What sets a board, as configured, apart for the rest of the bridge. */
  enum Trait {
    /** The bridge sets its current, so the installation's limit must be known. */
    TAKES_CURRENT,
    /** It measures no voltage, so power and energy rest on the nominal one. */
    ESTIMATES_ENERGY,
    /** Only a hardware reset ends its faults. */
    NEEDS_RESET_LINE,
    /** Nothing may be sent to it. */
    LISTEN_ONLY
  }

  Board<?, ?> build(Link link, ChargerRules rules, Memory memory);

  Set<Trait> traits();

  /** The cable's rating; null if it is no tighter than the installation's. */
  @Nullable Amperes cableLimit();

  /** Null for DC. */
  @Nullable Integer installedPhases();

  /** The simulator that suits these settings. */
  String simulatorVariant();

  default boolean has(Trait trait) {
    return traits().contains(trait);
  }
}
