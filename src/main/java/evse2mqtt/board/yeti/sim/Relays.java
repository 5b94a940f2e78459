package evse2mqtt.board.yeti.sim;

import evse2mqtt.sim.Bay;

/** The relays as the firmware knows them: what it commanded, and what the mirror contacts said. */
final class Relays {
  private static final long SWITCH_MILLIS = 100;

  private final Bay bay;
  private final ControlLoop loop;
  private final Rcd rcd;
  private int commandedPhases;
  private boolean faulty;

  Relays(Bay bay, ControlLoop loop, Rcd rcd) {
    this.bay = bay;
    this.loop = loop;
    this.rcd = rcd;
  }

  /** Blocks the loop, unless they are closed already or a fault forbids it. */
  void close(boolean threePhases) {
    if (!closed() && !faulty) {
      command(threePhases ? 3 : 1);
    }
  }

  /** Blocks the loop, unless they are open already. */
  void open() {
    if (closed()) {
      command(0);
    }
  }

  boolean closed() {
    return commandedPhases > 0;
  }

  int commandedPhases() {
    return commandedPhases;
  }

  /** Whether the last switch failed. */
  boolean faulty() {
    return faulty;
  }

  void clearFault() {
    faulty = false;
  }

  private void command(int phases) {
    commandedPhases = phases;
    bay.energise(phases);
    rcd.setArmed(closed());
    loop.block(
        SWITCH_MILLIS, () -> faulty = closed() ? bay.livePhases() < phases : bay.livePhases() > 0);
  }
}
