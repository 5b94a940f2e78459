package evse2mqtt.evse;

import static java.util.Objects.requireNonNull;

import evse2mqtt.board.Driver;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.State;
import evse2mqtt.charging.Status;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * When the next step is due if nothing arrives, and so how late a timer of the rules can be. Waking
 * up is most of what an EVSE costs.
 */
final class Pace {
  private static final Duration SOON = Duration.ofMillis(5);
  private static final Duration IN_TRANSIT = Duration.ofMillis(50);

  /** With no car, or one that charges, every timer runs for seconds. */
  private static final Duration SETTLED = Duration.ofMillis(100);

  private String step = "";
  private @Nullable Moment next;

  /**
   * @param holding news waits for a write
   */
  void plan(State state, Driver<?, ?> driver, boolean holding, Moment now) {
    boolean settled = state.status() == Status.CHARGING || state.status() == Status.AVAILABLE;
    // A sequence that has just moved may move on at once.
    boolean moved = !state.step().equals(step);
    step = state.step();

    Duration rules = moved || holding ? SOON : settled ? SETTLED : IN_TRANSIT;
    Duration board = driver.longestRest(now);
    Moment due = now.plus(board.compareTo(rules) < 0 ? board : rules);
    Moment beat = driver.nextBeat();
    next = beat != null && due.isAfter(beat) && beat.isAfter(now) ? beat : due;
  }

  void hurry(Moment now) {
    next = now.plus(SOON);
  }

  Moment next() {
    return requireNonNull(next, "No step has been taken.");
  }
}
