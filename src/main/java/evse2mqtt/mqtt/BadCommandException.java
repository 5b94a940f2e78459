package evse2mqtt.mqtt;

import evse2mqtt.charging.Answer;

/** A command that is refused before it reaches the EVSE. */
final class BadCommandException extends Exception {
  private final String reason;

  BadCommandException(String reason, String message) {
    super(message, null, false, false);
    this.reason = reason;
  }

  static BadCommandException badValue(String message) {
    return new BadCommandException("bad_value", message);
  }

  Answer answer() {
    return Answer.refused(reason, String.valueOf(getMessage()));
  }
}
