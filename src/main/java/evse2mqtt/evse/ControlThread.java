package evse2mqtt.evse;

import java.time.Duration;

/** A thread on whose steps the limits and the reaction to faults depend. */
public interface ControlThread {
  /** False before the first step. */
  boolean hasSteppedWithin(Duration time);

  /** The thread's present stack, in the form that a logger prints. */
  Throwable whereStuck();

  static Throwable stackOf(Thread thread) {
    var stack = new Throwable("The thread " + thread.getName() + " is stuck");
    stack.setStackTrace(thread.getStackTrace());
    return stack;
  }
}
