package evse2mqtt.charging;

/** Why no energy flows. Each reason implies one status. */
public enum Reason {
  CONNECTING(Status.OFFLINE, "Listening for the board."),
  LINK_DOWN(Status.OFFLINE, "The link to the board cannot be opened, or was lost."),
  BOARD_SILENT(Status.OFFLINE, "The link is open, but the board is not heard."),
  WRONG_FIRMWARE(Status.OFFLINE, "The board's firmware cannot do what is configured."),
  BRIDGE_STOPPED(Status.OFFLINE, "The bridge has shut down."),
  FAULT(Status.FAULTED, "A fault holds the power off."),
  OUT_OF_SERVICE(Status.UNAVAILABLE, "Taken out of service with set_available."),
  SHUTTING_DOWN(Status.UNAVAILABLE, "The bridge is shutting down."),
  EVEREST_SILENT(Status.UNAVAILABLE, "EVerest runs this board, and its heartbeat is not heard."),
  DISABLED_IN_EVEREST(Status.UNAVAILABLE, "EVerest has taken it out of service."),
  PILOT_UNKNOWN(Status.UNAVAILABLE, "The board has not yet told whether a car is attached."),
  NO_CAR(Status.AVAILABLE, "No car is plugged in."),
  WAITING_FOR_BUTTON(Status.AVAILABLE, "The board sees no car until its button is pressed."),
  LOOKING_FOR_CAR(Status.AVAILABLE, "The button was pressed, and the board is looking for a car."),
  NO_VEHICLE_HEARD(Status.AVAILABLE, "No vehicle has begun to talk to the controller."),
  CONTROLLER_STARTING(Status.UNAVAILABLE, "The controller is starting up."),
  CHARGE_ENDING(Status.FINISHING, "The vehicle and the controller are ending the charge."),
  WAITING_FOR_BUTTON_TO_FINISH(
      Status.FINISHING,
      "The board has finished. Its button frees the plug, and a second press starts anew."),
  FREEING_PLUG(Status.FINISHING, "The board is switching off and opening its lock."),
  SESSION_ENDED(Status.FINISHING, "The session is over. The next one needs a new plug-in."),
  AUTHORIZATION_TIMED_OUT(
      Status.FINISHING, "Nobody authorised this car in time. Plug it in again."),
  NOT_AUTHORIZED(Status.PREPARING, "The car is waiting for authorisation."),
  WAITING_FOR_CAR(Status.PREPARING, "Power is on offer; the car has not asked for it yet."),
  WAITING_FOR_EVEREST(Status.PREPARING, "The car asks for power, and waits for EVerest's word."),
  PREPARING_CHARGE(Status.PREPARING, "The vehicle and the controller are setting the charge up."),
  LEFT_TO_BOARD(Status.PREPARING, "The bridge only listens, and the board has not switched on."),
  WAKING_CAR(Status.PREPARING, "The pilot is interrupted to wake the car."),
  PAUSED_BY_CAR(Status.SUSPENDED_EV, "Power is on offer, but the car is full, paused or asleep."),
  WAITING_FOR_BUTTON_TO_RETRY(
      Status.SUSPENDED_EV,
      "The car took no power, and the board has given up. Press its button twice to try again."),
  WAITING_FOR_VEHICLE_TO_LET_GO(
      Status.SUSPENDED_EV,
      "The vehicle must be fully plugged in, and not asking for power, before Ready is given."),
  AC_CHARGE_INTERRUPTED(
      Status.SUSPENDED_EV,
      "The charge is enabled, but has not started again. The car may need a new plug-in."),
  OUTSIDE_VEHICLES_RANGE(
      Status.SUSPENDED_EVSE, "No current that the vehicle would take or give is allowed."),
  DISABLED(Status.SUSPENDED_EVSE, "Paused with set_enabled."),
  PAUSED_BY_EVEREST(Status.SUSPENDED_EVSE, "EVerest offers nothing."),
  DIGITAL_COMMUNICATION_OFF(
      Status.SUSPENDED_EVSE,
      "EVerest asks for a duty of 5 %, and digital_communication is not configured."),
  BELOW_MINIMUM(Status.SUSPENDED_EVSE, "The lowest limit is too little to charge with."),
  RESTART_DELAY(
      Status.SUSPENDED_EVSE, "Waiting a little before the next offer, to spare car and contactor."),
  CHANGING_PHASES(Status.SUSPENDED_EVSE, "Paused to change the number of phases."),
  BOARD_RESTARTING(Status.SUSPENDED_EVSE, "The board is being rebooted or set up."),
  REPLUG_NEEDED(
      Status.SUSPENDED_EVSE, "The board starts again only for a car that is plugged in anew.");

  private final Status status;
  private final String message;

  Reason(Status status, String message) {
    this.status = status;
    this.message = message;
  }

  public Status status() {
    return status;
  }

  public String message() {
    return message;
  }
}
