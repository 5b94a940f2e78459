package evse2mqtt.field;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;

/**
 * Whether a Ctrl22 is in use, in any of its dialects.
 *
 * @param session a session has begun, or the board waits for a car to begin one
 * @param live a contactor is closed, or current flows
 */
record Ctrl22Activity(int state, boolean session, boolean live) {
  /** Every dialect numbers its resting states below this one. */
  private static final int FIRST_OF_A_SESSION = 10;

  static Ctrl22Activity of(Ctrl22Shell shell) throws IOException {
    OptionalInt closed = shell.find("aphases");
    boolean live = closed.orElse(0) != 0;
    for (String current : List.of("cur1", "cur2", "cur3")) {
      live |= shell.read(current) > 0;
    }
    // An error freezes the state and opens everything. The oldest dialect cannot show that it has.
    boolean halted = closed.isPresent() && shell.read("error") != 0;
    int state = shell.read("ccss");
    return new Ctrl22Activity(state, state >= FIRST_OF_A_SESSION && !halted, live);
  }

  IOException refusal() {
    return new IOException(
        "The Ctrl22 is %s (state %s), so nothing was done. End the session with its button, unplug the car, and try again."
            .formatted(live ? "charging" : "in a session", state));
  }
}
