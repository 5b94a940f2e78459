package evse2mqtt.charging;

/** The contactor as far as the board has told. Unknown is never taken for open. */
public enum Contactor {
  OPEN,
  CLOSED,
  UNKNOWN
}
