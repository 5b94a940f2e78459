package evse2mqtt.board.yeti.sim;

/** What the firmware makes of the pilot. */
enum PilotState {
  /** The output is floating. */
  DISABLED,
  A,
  B,
  C,
  D,
  E,
  F,
  /** Diode fault. */
  DF
}
