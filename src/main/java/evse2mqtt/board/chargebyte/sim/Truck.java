package evse2mqtt.board.chargebyte.sim;

/** An attached vehicle. All that the controller sees of it is its switch on the CE line. */
final class Truck {
  private static final long ASK_AFTER_MILLIS = 1_000;
  // Long enough for EC to show in a report or two.
  private static final long LET_GO_AFTER_MILLIS = 300;

  enum Habit {
    /** Asks once it is permitted, and lets go when that ends. */
    ORDINARY,
    /** Starts like the ordinary one, but then disregards the board. */
    STUBBORN,
    /** Does nothing by itself. */
    MANUAL
  }

  private final Habit habit;
  private boolean hungry;
  private boolean started;
  private boolean permitted;
  private long permissionChangedMillis;

  Truck(Habit habit) {
    this.habit = habit;
    this.hungry = habit != Habit.MANUAL;
  }

  boolean asking() {
    return hungry && (started || habit == Habit.MANUAL);
  }

  void setHungry(boolean nowHungry) {
    hungry = nowHungry;
  }

  void observe(long nowMillis, CeBand line) {
    boolean nowPermitted = line == CeBand.B || line == CeBand.C;
    if (nowPermitted != permitted) {
      permitted = nowPermitted;
      permissionChangedMillis = nowMillis;
    }
    long steadyMillis = nowMillis - permissionChangedMillis;
    if (permitted) {
      started |= steadyMillis >= ASK_AFTER_MILLIS;
    } else if (habit == Habit.ORDINARY && steadyMillis >= LET_GO_AFTER_MILLIS) {
      started = false;
    }
  }
}
