package evse2mqtt.store;

import org.jspecify.annotations.Nullable;

/** One EVSE's place in the store. */
public interface Shelf {
  /** Forgets everything. */
  Shelf NONE = (recent, lasting) -> Receipt.DONE;

  /** Tells whether a write, and each one before it, is over: for better or worse. */
  interface Receipt {
    Receipt DONE = () -> true;

    boolean isDone();
  }

  /**
   * Returns at once. Of several writes that are waiting, only the newest is made.
   *
   * @param recent for the copy in RAM, which outlasts a crash
   * @param lasting for the disk, which outlasts a power cut; null to spare it
   */
  Receipt keep(Saved recent, @Nullable Saved lasting);
}
