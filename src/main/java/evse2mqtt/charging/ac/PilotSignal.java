package evse2mqtt.charging.ac;

/** What the board puts on the control pilot. */
public sealed interface PilotSignal {
  record Pwm(Duty duty) implements PilotSignal {}

  enum Fixed implements PilotSignal {
    /** +12 V: nothing is on offer. */
    STEADY,
    /** -12 V. */
    STATE_F,
    /** The board's best imitation of an unplug; state F if it has no better. */
    REPLUG
  }
}
