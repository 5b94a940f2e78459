package evse2mqtt.board.chargebyte.sim;

/** What the {@code fault} action can break. */
enum Mishap {
  EMERGENCY_INPUT("The emergency input is active."),
  CE_RANGE("The CE line's voltage fits no state."),
  ID_RANGE("The ID line's voltage fits no state."),
  ID_LOST("The ID line is broken, so it shows no vehicle."),
  CE_SHORT("The CE line is shorted."),
  HV_READY("The HV-ready switch's feedback contradicts its output."),
  SENSOR("The wire to temperature sensor 1 is broken."),
  PARAMETER_BLOCK("The board will complain of its parameter block at each start-up."),
  STUCK_READY("The board ignores NotReady until it is reset."),
  SILENCE("The board sends nothing, but still runs and listens."),
  NOISE("One damaged frame goes out.");

  final String effect;

  Mishap(String effect) {
    this.effect = effect;
  }
}
