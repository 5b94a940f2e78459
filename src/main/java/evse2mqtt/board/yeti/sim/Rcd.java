package evse2mqtt.board.yeti.sim;

import evse2mqtt.sim.Bay;

/** The residual current input. Firing sets a flag and nothing else: the relays stay as they are. */
final class Rcd {
  private static final float LEAK_MILLIAMPERES = 30;

  private final Bay bay;
  private boolean enabled = true;
  private boolean armed;
  private boolean fired;

  Rcd(Bay bay) {
    this.bay = bay;
  }

  boolean enabled() {
    return enabled;
  }

  void setEnabled(boolean nowEnabled) {
    enabled = nowEnabled;
  }

  void setArmed(boolean nowArmed) {
    armed = nowArmed;
  }

  void sample() {
    if (armed && bay.leaking()) {
      fire();
    }
  }

  /** Disarms too, which is why a lasting leak shows only once per closing. */
  void fire() {
    if (enabled) {
      fired = true;
      armed = false;
    }
  }

  boolean takeFired() {
    boolean result = fired;
    fired = false;
    return result;
  }

  float milliamperes() {
    return bay.leaking() ? LEAK_MILLIAMPERES : 0;
  }
}
