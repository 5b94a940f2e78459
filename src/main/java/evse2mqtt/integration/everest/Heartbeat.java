package evse2mqtt.integration.everest;

import evse2mqtt.json.Lenient;
import org.jspecify.annotations.Nullable;

/** Follows one module's heartbeat, which counts from 0 at each start of EVerest. */
public final class Heartbeat {
  private @Nullable Double last;

  /** Whether this beat shows a restart. Release 2025.10 sends no counter, so it never does. */
  public boolean beat(EverestMessage heartbeat) {
    Double before = last;
    last = Lenient.number(heartbeat.json());
    return before != null && last != null && last <= before;
  }
}
