package evse2mqtt.charging;

import java.time.Duration;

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
    BOARD_REBOOTED,
    STOP_REQUESTED
  }

  record Plain(Type type) implements Event {}

  record OfToken(String token) implements Event {
    @Override
    public Type type() {
      return Type.TOKEN_PRESENTED;
    }
  }

  record OfSession(Type type, Session session) implements Event {}

  record OfFault(Type type, Fault fault) implements Event {}

  /** Whoever talks to the vehicle has this long to end the charge in good order. */
  record OfStopRequest(Reason reason, Duration within) implements Event {
    @Override
    public Type type() {
      return Type.STOP_REQUESTED;
    }
  }
}
