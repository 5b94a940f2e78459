package evse2mqtt.board.yeti;

import org.jspecify.annotations.Nullable;

/** What only v1 firmware can be told. */
record YetiOptions(Mode mode, boolean rcd, boolean ventilation, @Nullable String country) {
  /** Who runs the sequence. */
  enum Mode {
    /** The bridge. */
    LOW,
    /** The board, once the bridge has authorised the car. */
    HIGH,
    /** The board, for any car. */
    NONE
  }
}
