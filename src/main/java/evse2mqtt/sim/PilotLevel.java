package evse2mqtt.sim;

/** How far the far end of the cable pulls down the pilot's positive level. */
public enum PilotLevel {
  A(11.95),
  B(8.98),
  C(5.99),
  D(2.93),
  E(0);

  private final double volts;

  PilotLevel(double volts) {
    this.volts = volts;
  }

  /** Just under the nominal level, as the standard resistors and a real diode give it. */
  public double volts() {
    return volts;
  }
}
