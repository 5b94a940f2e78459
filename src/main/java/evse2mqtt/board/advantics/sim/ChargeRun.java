package evse2mqtt.board.advantics.sim;

import evse2mqtt.sim.PilotOutput;

/** One charge session. It is over once its state is {@code CLOSING}. */
sealed interface ChargeRun permits DirectRun, AlternatingRun {
  /** Looks for whatever cannot wait for the next beat. */
  void watch(long nowMillis);

  /** Takes at most one step, so that the host is shown every state. */
  void beat(long nowMillis);

  void askToStop(long nowMillis, boolean byWiredButton);

  /** For an emergency. Gently means that the current may fall before the contactors open. */
  void breakOff(long nowMillis, boolean gently);

  /** Its last word before the controller is idle again. */
  default void leave() {}

  PistolState state();

  boolean rushed();

  EvReports reports();

  Ceilings ceilings();

  PilotOutput pilot();

  /** Whether the vehicle signals that it is ready for power. */
  boolean inStateC();
}
