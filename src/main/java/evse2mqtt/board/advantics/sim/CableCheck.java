package evse2mqtt.board.advantics.sim;

/** Judges the insulation by what the controller is told. */
final class CableCheck {
  private static final double KOHM_PER_VOLT = 0.1;
  private static final double ENOUGH_OF_THE_VOLTAGE = 0.9;

  private final Backplane plane;
  private int goodReadings;

  CableCheck(Backplane plane) {
    this.plane = plane;
  }

  /** Takes one more reading. A bad one starts the count again. */
  boolean passes(double testVolts) {
    boolean good =
        plane.host().volts() >= ENOUGH_OF_THE_VOLTAGE * testVolts
            && plane.insulationKohm() >= thresholdKohm(testVolts);
    goodReadings = good ? goodReadings + 1 : 0;
    return goodReadings >= (plane.has(Quirk.FIFTY_TEST_FRAMES) ? 50 : 10);
  }

  private double thresholdKohm(double testVolts) {
    if (plane.has(Quirk.HIGH_INSULATION_THRESHOLD)) {
      return plane.setup().inlet() == Inlet.MCS ? 125 : 100;
    }
    return KOHM_PER_VOLT * testVolts;
  }

  boolean leaking() {
    return plane.insulationKohm() < KOHM_PER_VOLT * plane.host().volts();
  }
}
