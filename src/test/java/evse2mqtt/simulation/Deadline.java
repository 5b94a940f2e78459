package evse2mqtt.simulation;

/**
 * The time by which the bridge must have brought something about. It cannot while it is dead, held
 * up or cut off from the board, so that starts the wait anew; but only a wait that was still
 * running, since what had been done before stays done.
 */
final class Deadline {
  private final World world;
  private final int within;
  private long due = -1;

  Deadline(World world, int within) {
    this.world = world;
    this.within = within;
  }

  /** The wait begins now. */
  Deadline renew() {
    due = Math.max(due, world.now() + within);
    return this;
  }

  /** The wait begins once the bridge is in control again. */
  Deadline renewOnceInControl() {
    due = world.now() + world.setup.times().regains() + within;
    return this;
  }

  /** Must be asked after every step, or an interruption goes unseen. */
  boolean hasPassed() {
    long outOfTouchAt = world.outOfTouchAt();
    if (outOfTouchAt <= due) {
      due = Math.max(due, outOfTouchAt + world.setup.times().regains() + within);
    }
    return world.now() > due + Excuses.delay(world);
  }
}
