package evse2mqtt.board.ctrl22.sim;

/** A reading that changes only once six samples in a row agree. */
final class PilotFilter {
  private static final int AGREEING_SAMPLES = 6;

  private int reading = Adc.UNKNOWN;
  private int candidate = Adc.UNKNOWN;
  private int streak;

  int reading() {
    return reading;
  }

  void sample(int value) {
    streak = value == candidate ? Math.min(streak + 1, AGREEING_SAMPLES) : 1;
    candidate = value;
    if (streak == AGREEING_SAMPLES) {
      reading = value;
    }
  }

  void forget() {
    reading = Adc.UNKNOWN;
    streak = 0;
  }
}
