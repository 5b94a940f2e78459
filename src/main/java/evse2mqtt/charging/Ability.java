package evse2mqtt.charging;

/** What only some boards, or some set-ups, can do. */
public enum Ability {
  /** Decide whether a car charges. */
  CONTROL,
  /** Decide how much it gets, in current or energy. */
  LIMIT,
  PAUSE,
  SWITCH_PHASES,
  UNLOCK,
  REPLUG
}
