package evse2mqtt.store;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Limit;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Moment;
import java.util.List;
import java.util.stream.Stream;

/** Keeps a circuit's limits in the files, and at the pace, of an EVSE that has nothing else. */
public final class LimitShelf {
  /** Stands in for limits that may be lost, until a person releases it. */
  private static final Limit DAMAGED =
      new Limit(Fault.STORE_DAMAGED.code(), new Limit.Current(Amperes.ZERO), null);

  private final List<Limit> remembered;
  private final WritePace pace;
  private Saved saved;

  public LimitShelf(Store.Loaded loaded) {
    Memory memory = loaded.saved().memory();
    remembered =
        memory.faults().isEmpty()
            ? memory.limits()
            : Stream.concat(memory.limits().stream(), Stream.of(DAMAGED)).toList();
    pace = new WritePace(loaded.shelf(), memory);
    saved = holding(remembered);
  }

  /** Its name in the store. No EVSE's has a dot. */
  public static String nameOf(String circuit) {
    return "circuit." + circuit;
  }

  public List<Limit> remembered() {
    return remembered;
  }

  /** To be called on every step: it decides what is worth a write. */
  public void keep(List<Limit> limits, Moment now) {
    saved = holding(limits);
    pace.offer(saved, 0, false, now);
  }

  /** The last write of a run. */
  public void finish() {
    pace.finish(saved);
  }

  private static Saved holding(List<Limit> limits) {
    return Saved.BLANK.with(
        new Memory(Memory.BLANK.choices(), limits, List.of(), null, null, null, null));
  }
}
