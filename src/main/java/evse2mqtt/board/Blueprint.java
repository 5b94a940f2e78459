package evse2mqtt.board;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Memory;
import evse2mqtt.link.Link;
import org.jspecify.annotations.Nullable;

/** One configured board, ready to be built. */
public interface Blueprint {
  Board<?, ?> build(Link link, Memory memory);

  /** The cable's rating; null if it is no tighter than the installation's. */
  @Nullable Amperes cableLimit();

  int installedPhases();

  /** The simulator that suits these settings. */
  String simulatorVariant();
}
