package evse2mqtt.sim;

import java.util.List;

/** Cars that come and go on a fixed timetable, for a demo. */
public final class Traffic {
  private static final long FIRST_ARRIVAL_MILLIS = 2_000;
  private static final long STAY_MILLIS = 45_000;
  // A wake-up takes about 35 s, and the car should then be seen charging.
  private static final long SLEEPY_STAY_MILLIS = 75_000;
  private static final long FULL_BEFORE_LEAVING_MILLIS = 5_000;
  private static final long GAP_MILLIS = 8_000;
  private static final List<CarKind> ROTA =
      List.of(
          CarKind.ORDINARY,
          CarKind.SIMPLIFIED,
          CarKind.ORDINARY,
          CarKind.SLEEPY,
          CarKind.ORDINARY,
          CarKind.SLOW_TO_STOP,
          CarKind.ORDINARY,
          CarKind.OVERDRAWING);

  private enum Step {
    ARRIVE,
    FILL_UP,
    LEAVE
  }

  private final Simulator simulator;
  private int turn;
  private Step next = Step.ARRIVE;
  private long dueMillis = FIRST_ARRIVAL_MILLIS;
  private boolean suspended;

  public Traffic(Simulator simulator) {
    this.simulator = simulator;
  }

  /** Does what is due by {@code millis} after the start. Advance the simulator first. */
  public void advanceTo(long millis) {
    while (!suspended && dueMillis <= millis) {
      switch (next) {
        case ARRIVE -> arrive();
        case FILL_UP -> fillUp();
        case LEAVE -> leave();
      }
    }
  }

  /** A person took over: nothing more happens, and a car that is there stays. */
  public void suspend() {
    suspended = true;
  }

  private void arrive() {
    if (simulator.outlet().carAttached()) {
      then(Step.ARRIVE, GAP_MILLIS);
      return;
    }
    CarKind kind = ROTA.get(turn);
    turn = (turn + 1) % ROTA.size();
    simulator.arrive(ActionTable.word(kind));
    switch (kind) {
      case ORDINARY -> then(Step.FILL_UP, STAY_MILLIS - FULL_BEFORE_LEAVING_MILLIS);
      case SLEEPY -> then(Step.LEAVE, SLEEPY_STAY_MILLIS);
      default -> then(Step.LEAVE, STAY_MILLIS);
    }
  }

  private void fillUp() {
    withCar(() -> simulator.act("full", ""));
    then(Step.LEAVE, FULL_BEFORE_LEAVING_MILLIS);
  }

  private void leave() {
    withCar(simulator::depart);
    then(Step.ARRIVE, GAP_MILLIS);
  }

  private void withCar(Runnable action) {
    if (simulator.outlet().carAttached()) {
      action.run();
    }
  }

  private void then(Step step, long afterMillis) {
    next = step;
    dueMillis += afterMillis;
  }
}
