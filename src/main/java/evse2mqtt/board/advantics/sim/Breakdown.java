package evse2mqtt.board.advantics.sim;

/** What the {@code fault} action can break. */
enum Breakdown {
  VEHICLE_EMERGENCY("The vehicle signals an emergency."),
  INTERLOCK("The interlock line is grounded."),
  ESTOP_LOOP("The emergency stop loop is open."),
  INSULATION("The controller's own insulation monitor reads 10 kΩ."),
  SILENCE("The controller sends nothing, but still runs and listens."),
  NOISE("One frame that is too short goes out, and one of another device."),
  DROP_STATUS("The controller's next status frame is lost.");

  final String effect;

  Breakdown(String effect) {
    this.effect = effect;
  }
}
