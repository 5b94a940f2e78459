package evse2mqtt.board.ctrl22.sim;

import evse2mqtt.sim.Bay;

/** A patient person at the button, who looks at the board twice a second. */
final class Motorist {
  private static final long GLANCE_MILLIS = 500;
  private static final long PATIENCE_MILLIS = 60_000;

  private final Bay bay;
  private boolean wantsIdle;
  private boolean wantsCharge;
  private long glanceMillis;
  private long giveUpMillis;

  Motorist(Bay bay) {
    this.bay = bay;
  }

  void arrive() {
    wantsCharge = true;
    beginWaiting();
  }

  void depart() {
    wantsCharge = false;
    wantsIdle = true;
    beginWaiting();
  }

  void stepAside() {
    wantsCharge = false;
    wantsIdle = false;
  }

  long dueMillis() {
    return wantsIdle || wantsCharge ? glanceMillis : Long.MAX_VALUE;
  }

  void glanceAt(CcsMachine machine) {
    glanceMillis += GLANCE_MILLIS;
    wantsCharge &= bay.carAttached();
    if (bay.nowMillis() >= giveUpMillis) {
      stepAside();
    } else if (machine.errors() == 0 && decidesToPress(machine.state())) {
      machine.pressButton();
    }
  }

  private boolean decidesToPress(Ccs state) {
    return switch (state) {
      case OFF, WINDING_DOWN, UNLOCKING -> false;
      case FINISHED -> wantsIdle || wantsCharge;
      case IDLE -> {
        boolean start = wantsCharge;
        stepAside();
        yield start;
      }
      default -> {
        // A session is under way: ours, unless the last one has yet to be ended.
        wantsCharge &= wantsIdle;
        yield wantsIdle;
      }
    };
  }

  private void beginWaiting() {
    glanceMillis = bay.nowMillis() + GLANCE_MILLIS;
    giveUpMillis = bay.nowMillis() + PATIENCE_MILLIS;
  }
}
