package evse2mqtt.board.yeti.sim;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The firmware's loop: a tick, then 50 ms of sleep. A tick is a list of steps, because the real one
 * can block halfway through while the world moves on.
 */
final class ControlLoop {
  private static final long SLEEP_MILLIS = 50;

  private final Mcu mcu;
  private final Deque<Runnable> steps = new ArrayDeque<>();
  private long blockMillis;

  ControlLoop(Mcu mcu) {
    this.mcu = mcu;
  }

  /** Runs {@code tick} now, and again after every sleep. */
  void run(Runnable tick) {
    steps.add(tick);
    resume(tick);
  }

  /** Does these in order once the current step is over, ahead of any steps already waiting. */
  void next(Runnable... newSteps) {
    for (int i = newSteps.length - 1; i >= 0; i--) {
      steps.addFirst(newSteps[i]);
    }
  }

  /** Holds up the rest of the tick. It must be the last thing that a step does. */
  void block(long millis, Runnable afterwards) {
    blockMillis = millis;
    steps.addFirst(afterwards);
  }

  boolean blocked() {
    return blockMillis > 0;
  }

  private void resume(Runnable tick) {
    blockMillis = 0;
    while (!blocked() && !steps.isEmpty()) {
      steps.removeFirst().run();
    }
    if (blocked()) {
      mcu.after(blockMillis, () -> resume(tick));
    } else {
      mcu.after(SLEEP_MILLIS, () -> run(tick));
    }
  }
}
