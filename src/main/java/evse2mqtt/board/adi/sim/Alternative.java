package evse2mqtt.board.adi.sim;

/** What a real kit may do instead of the likelier thing. A driver has to cope with each. */
public enum Alternative {
  /** Boots in nearly 5 s rather than 2 s. */
  SLOW_BOOT,
  /** Follows its reset message with no pilot state, cable rating or early keep-alive. */
  QUIET_BOOT,
  /** Stays hostless until it gets a duty or a permission, whatever else arrives. */
  ONLY_COMMANDS_END_HOSTLESS,
  /** Drops the relay and PWM that it started itself when a host turns up. */
  HOSTLESS_CHARGE_STOPS,
  /** Takes a duty of exactly 100 % as +12 V rather than ignoring it. */
  FULL_DUTY_IS_STEADY,
  /** Reboots only for a reset command that says true. */
  RESET_FALSE_IGNORED,
  /** Forgets duty and permission when the car leaves, rather than passing them to the next. */
  UNPLUG_CLEARS_COMMANDS,
  /** Under a host, raises a flag and leaves it to the host to stop the charge. */
  ERRORS_ONLY_FLAGGED,
  /** Reports state D rather than keeping quiet. The relay is open either way. */
  REPORTS_STATE_D,
  /** Counts energy from each closing of the relay rather than from boot. */
  ENERGY_RESTARTS
}
