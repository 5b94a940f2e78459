package evse2mqtt.charging;

/**
 * Something that holds the power off.
 *
 * @param sticksWhilePlugged not even an operator can clear it before the car is unplugged
 */
public record Fault(String code, String message, ClearsBy clearsBy, boolean sticksWhilePlugged) {
  public static final Fault EMERGENCY_STOP =
      new Fault("emergency_stop", "An emergency stop was commanded.", ClearsBy.CLEAR_FAULTS);
  public static final Fault STORE_DAMAGED =
      new Fault(
          "store_damaged",
          "The saved state was unreadable, so limits or latched faults may be lost.",
          ClearsBy.CLEAR_FAULTS);

  /** What ends a fault, once its cause has gone. */
  public enum ClearsBy {
    ITSELF,
    /** Or an operator. */
    UNPLUG,
    CLEAR_FAULTS,
    /** The board itself latches it. An unplug, {@code reset} and {@code clear_faults} reset it. */
    RESET
  }

  public Fault(String code, String message, ClearsBy clearsBy) {
    this(code, message, clearsBy, false);
  }

  public boolean latches() {
    return clearsBy != ClearsBy.ITSELF;
  }
}
