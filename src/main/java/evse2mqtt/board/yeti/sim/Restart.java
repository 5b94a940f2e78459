package evse2mqtt.board.yeti.sim;

/** Why the processor starts afresh. */
enum Restart {
  POWER_CYCLE,
  SOFT_RESET,
  /** Into the ROM bootloader: no firmware runs until the next power cycle. */
  BOOTLOADER
}
