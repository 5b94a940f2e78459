package evse2mqtt.integration.ocpp.json;

/** JSON that is not as it must be, or a call that cannot be served. The message quotes no value. */
public final class Violation extends RuntimeException {
  /** The error codes of OCPP-J 1.6 that we send, in its own spelling. */
  public enum Code {
    NOT_IMPLEMENTED,
    NOT_SUPPORTED,
    FORMATION_VIOLATION,
    PROPERTY_CONSTRAINT_VIOLATION,
    OCCURENCE_CONSTRAINT_VIOLATION,
    TYPE_CONSTRAINT_VIOLATION
  }

  private final Code code;

  public Violation(Code code, String message) {
    super(message);
    this.code = code;
  }

  public Code code() {
    return code;
  }
}
