package evse2mqtt.store;

import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Session;
import java.util.List;

/**
 * All that is kept about one EVSE.
 *
 * @param eventSeq no event so far has had a higher number
 * @param finished the latest finished sessions, oldest first
 */
public record Saved(Memory memory, long eventSeq, List<Session> finished) {
  public static final Saved BLANK = new Saved(Memory.BLANK, 0, List.of());
}
