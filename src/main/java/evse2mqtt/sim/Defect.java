package evse2mqtt.sim;

/** What the {@code fault} action can break. */
public enum Defect {
  RCD("Current leaks to earth whenever the outlet is live."),
  DIODE("The car's diode is bridged."),
  SHORT("The pilot is shorted to earth."),
  VENTILATION("The car asks for power with state D."),
  WELD("The contacts will stay closed from their next opening on."),
  NO_CLOSE("The contacts will fail to close."),
  SILENCE("The board sends nothing, but still runs and listens."),
  NOISE("One damaged frame goes out.");

  private final String effect;

  Defect(String effect) {
    this.effect = effect;
  }

  String effect() {
    return effect;
  }

  boolean leavesWithTheCar() {
    return this == DIODE || this == SHORT || this == VENTILATION;
  }
}
