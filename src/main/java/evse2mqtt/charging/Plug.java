package evse2mqtt.charging;

/** Whether a car is attached. Unknown neither starts a session nor clears a fault. */
public enum Plug {
  IN,
  OUT,
  UNKNOWN
}
