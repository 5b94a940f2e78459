package evse2mqtt.board.advantics.sim;

/** One vehicle, from plug-in until it has left. */
final class Ev {
  static final double CAPACITY_KWH = 76;
  static final double BATTERY_VOLTS = 330;
  static final double MIN_VOLTS = 200;
  static final double MAX_VOLTS = 500;
  static final double MAX_AMPERES = 120;
  static final int MIN_PERCENT = 10;
  static final int TARGET_PERCENT = 80;

  final Temper temper;
  final long id;

  boolean attached = true;

  /** It would begin a charge session. Each plug-in, toggle or start button is good for one. */
  boolean eager;

  boolean finished;
  boolean pausing;
  boolean leaving;

  /** On DC its own contactors are closed; on AC, the controller's. */
  boolean connected;

  /** What it takes from each phase of live AC. Above zero, it holds the pilot at C. */
  double acAmperes;

  private double storedKwh = 0.3 * CAPACITY_KWH;

  Ev(Temper temper, long id) {
    this.temper = temper;
    this.id = id;
  }

  int percent() {
    return (int) (100 * storedKwh / CAPACITY_KWH + 1e-9);
  }

  double kwhUpTo(int percent) {
    return CAPACITY_KWH * percent / 100 - storedKwh;
  }

  void store(double wh) {
    storedKwh = Math.max(0, Math.min(CAPACITY_KWH, storedKwh + wh / 1000));
    finished |= (wh > 0 && kwhUpTo(TARGET_PERCENT) <= 0) || (wh < 0 && kwhUpTo(MIN_PERCENT) >= 0);
  }

  void askAgain() {
    eager = true;
    finished = false;
  }
}
