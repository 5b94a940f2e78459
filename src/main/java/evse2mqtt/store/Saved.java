package evse2mqtt.store;

import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Session;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is kept about one EVSE.
 *
 * @param at when this was true; null if that is not known
 * @param eventSeq no event so far has had a higher number
 * @param undelivered the events that the broker has not acknowledged, oldest first
 * @param finished the latest finished sessions, oldest first
 * @param handover null unless a session could be taken over
 */
public record Saved(
    Memory memory,
    @Nullable Instant at,
    long eventSeq,
    List<NumberedEvent> undelivered,
    List<Session> finished,
    @Nullable Handover handover) {
  public static final Saved BLANK = new Saved(Memory.BLANK, null, 0, List.of(), List.of(), null);

  public Saved with(Memory other) {
    return new Saved(other, at, eventSeq, undelivered, finished, handover);
  }

  public Saved withHandover(@Nullable Handover other) {
    return new Saved(memory, at, eventSeq, undelivered, finished, other);
  }

  public Saved withUndelivered(List<NumberedEvent> other) {
    return new Saved(memory, at, eventSeq, other, finished, handover);
  }

  Saved withFinished(List<Session> other) {
    return new Saved(memory, at, eventSeq, undelivered, other, handover);
  }

  Saved withEventSeq(long other) {
    return new Saved(memory, at, other, undelivered, finished, handover);
  }
}
