package evse2mqtt.board.advantics.sim;

/** The states that the controller shows. */
enum PistolState {
  INITIALISING("Initialising"),
  WAITING_FOR_PEV("Waiting_For_PEV"),
  NEGOTIATING("Negotiating_Connection"),
  CONNECTED("Connected_With_Full_Info"),
  INSULATION_TEST("Insulation_Test"),
  PRECHARGE("Precharge"),
  WAITING_FOR_CHARGE("Waiting_For_Charge"),
  CHARGING("Charging"),
  ENDING_CHARGE("Ending_Charge"),
  WELDING_DETECTION("Welding_Detection"),
  CLOSING("Closing_Communication"),
  AUTHORISATION("CCS_Authorisation_Process"),
  NOT_AVAILABLE("Not_Available"),
  PAUSE("Charge_Pause");

  final String label;

  PistolState(String label) {
    this.label = label;
  }
}
