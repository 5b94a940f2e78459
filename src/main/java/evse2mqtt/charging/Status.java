package evse2mqtt.charging;

/** The coarse state of an EVSE: the same on every board, and close to OCPP's. */
public enum Status {
  OFFLINE,
  AVAILABLE,
  PREPARING,
  CHARGING,
  SUSPENDED_EV,
  SUSPENDED_EVSE,
  FINISHING,
  FAULTED,
  UNAVAILABLE
}
