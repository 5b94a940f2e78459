package evse2mqtt.charging;

/** Why a session ended. */
public enum StopReason {
  UNPLUGGED,
  /** The board ended the charge, and does not tell whether the car is still there. */
  ENDED_BY_BOARD,
  STOPPED,
  UNLOCKED,
  ENERGY_LIMIT,
  EMERGENCY_STOP,
  OUT_OF_SERVICE,
  BOARD_LOST,
  SHUTDOWN,
  /** The bridge died and found it open, or the EVerest that ran it has restarted. */
  INTERRUPTED;

  /** After the other reasons, the same car is judged as if it had just been plugged in. */
  boolean lastsUntilUnplug() {
    return this == STOPPED || this == UNLOCKED || this == ENERGY_LIMIT;
  }
}
