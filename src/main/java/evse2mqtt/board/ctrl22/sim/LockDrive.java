package evse2mqtt.board.ctrl22.sim;

import evse2mqtt.sim.Bay;

/** Pulses the cable lock, checks its contact, and tries again until it gives up. */
final class LockDrive {
  private static final long CHECK_AFTER_MILLIS = 500;
  private static final long COOL_DOWN_MILLIS = 2_400;
  private static final int TRIES_TO_CLOSE = 3;
  private static final int TRIES_TO_OPEN = 10;
  private static final long FORGIVEN_AFTER_MILLIS = 10_000;

  private enum Motion {
    UNKNOWN,
    PULSING,
    CHECKING,
    COOLING,
    ARRIVED,
    STUCK_SHUT
  }

  private final Bay bay;
  private final Ram ram;
  private Motion motion = Motion.UNKNOWN;
  private boolean closing;
  private int tries;
  private long dueMillis;
  private boolean failed;

  LockDrive(Bay bay, Ram ram) {
    this.bay = bay;
    this.ram = ram;
  }

  boolean isClosed() {
    return motion == Motion.ARRIVED && closing;
  }

  boolean isOpen() {
    return motion == Motion.ARRIVED && !closing;
  }

  boolean failed() {
    return failed;
  }

  void move(boolean close) {
    if (motion == Motion.STUCK_SHUT || (motion != Motion.UNKNOWN && close == closing)) {
      return;
    }
    closing = close;
    tries = 0;
    if (ram.get(Variable.LOPNMS) <= 0 || ram.get(Variable.LCLSMS) <= 0) {
      enter(Motion.ARRIVED, FORGIVEN_AFTER_MILLIS);
    } else {
      pulse();
    }
  }

  void run() {
    if (bay.nowMillis() < dueMillis) {
      return;
    }
    switch (motion) {
      case PULSING -> {
        bay.setLocked(closing);
        enter(Motion.CHECKING, CHECK_AFTER_MILLIS);
      }
      case CHECKING -> check();
      case COOLING -> pulse();
      case ARRIVED -> failed = false;
      case UNKNOWN, STUCK_SHUT -> {}
    }
  }

  private void pulse() {
    tries++;
    enter(Motion.PULSING, ram.get(closing ? Variable.LCLSMS : Variable.LOPNMS));
  }

  private void check() {
    if (bay.locked() == closing) {
      enter(Motion.ARRIVED, FORGIVEN_AFTER_MILLIS);
    } else if (tries < (closing ? TRIES_TO_CLOSE : TRIES_TO_OPEN)) {
      enter(Motion.COOLING, COOL_DOWN_MILLIS);
    } else {
      failed = true;
      if (closing) {
        move(false);
      } else {
        motion = Motion.STUCK_SHUT;
      }
    }
  }

  private void enter(Motion next, long forMillis) {
    motion = next;
    dueMillis = bay.nowMillis() + forMillis;
  }
}
