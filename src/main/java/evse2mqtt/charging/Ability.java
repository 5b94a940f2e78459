package evse2mqtt.charging;

/** What only some boards, or some set-ups, can do. */
public enum Ability {
  PAUSE,
  SWITCH_PHASES,
  UNLOCK,
  REPLUG
}
