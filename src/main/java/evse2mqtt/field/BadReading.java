package evse2mqtt.field;

import java.io.IOException;

/** A check has failed in a way that the operator can mend, so the step may be tried again. */
final class BadReading extends IOException {
  BadReading(String message) {
    super(message);
  }
}
