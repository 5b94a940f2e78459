package evse2mqtt.charging;

/** Something that happened once. */
public sealed interface Event {
  Type type();

  enum Type {
    PLUGGED,
    UNPLUGGED,
    TOKEN_PRESENTED,
    SESSION_STARTED,
    SESSION_ENDED,
    FAULT_RAISED,
    FAULT_CLEARED,
    BOARD_REBOOTED
  }

  record Plain(Type type) implements Event {}

  record OfToken(Type type, String token) implements Event {}

  record OfSession(Type type, Session session) implements Event {}

  record OfFault(Type type, Fault fault) implements Event {}
}
