package evse2mqtt.board.chargebyte.sim;

/** Safe state, with the reason of the fault that came first. Only a reset ends it. */
final class SafeLatch {
  static final int NO_REASON = 0;
  static final int INTERNAL_ERROR = 1;
  static final int TIMEOUT = 2;
  static final int FIRST_SENSOR_FAULTY = 3;
  static final int FIRST_SENSOR_HOT = 7;
  static final int HV_READY_FAULTY = 13;
  static final int EMERGENCY_INPUT = 14;

  private boolean tripped;
  private int reason = NO_REASON;

  boolean tripped() {
    return tripped;
  }

  int reason() {
    return reason;
  }

  void trip(int cause) {
    if (!tripped) {
      tripped = true;
      reason = cause;
    }
  }

  void forgetReason() {
    reason = NO_REASON;
  }
}
