package evse2mqtt.board.advantics.sim;

/** The steps of a DC charge session, in their order. */
enum DirectStep {
  NEGOTIATING(PistolState.NEGOTIATING),
  AUTHORISING(PistolState.AUTHORISATION, 60, "SessionStoppedBeforeCharge"),
  PARAMETERS(PistolState.CONNECTED, 60, "SessionStoppedBeforeCharge"),
  WAKING(PistolState.CONNECTED, 30, "SessionStoppedBeforeCharge"),
  TESTING(PistolState.INSULATION_TEST, 30, "InsulationFault"),
  LOWERING(PistolState.INSULATION_TEST, 10, "SessionStoppedBeforeCharge"),
  PRECHARGING(PistolState.PRECHARGE, 7, "SessionStoppedBeforeCharge"),
  WAITING(PistolState.WAITING_FOR_CHARGE),
  CHARGING(PistolState.CHARGING),
  PAUSED(PistolState.PAUSE),
  DECAYING(PistolState.ENDING_CHARGE, 5, "PowerModuleRampDownTimeout"),
  OPENING(PistolState.ENDING_CHARGE),
  WELDING_CHECK(PistolState.WELDING_DETECTION),
  CLOSED(PistolState.CLOSING);

  final PistolState state;
  final long timeoutMillis;

  /** The diagnostic bit that a time-out sets. */
  final String blame;

  DirectStep(PistolState state) {
    this(state, Integer.MAX_VALUE, "InternalError");
  }

  DirectStep(PistolState state, int timeoutSeconds, String blame) {
    this.state = state;
    this.timeoutMillis = timeoutSeconds * 1000L;
    this.blame = blame;
  }

  boolean within(DirectStep first, DirectStep last) {
    return compareTo(first) >= 0 && compareTo(last) <= 0;
  }

  boolean powered() {
    return within(TESTING, DECAYING);
  }

  /** Between Charge_Started and Charge_Stopped. */
  boolean started() {
    return within(WAITING, PAUSED);
  }
}
