package evse2mqtt.board.chargebyte;

import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Fault.ClearsBy;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Names for the reasons of safe state. */
public final class ControllerFaults {
  public static final Fault NO_REASON =
      latched("safe_state", "The board is in safe state, for no known reason.");
  public static final Fault TIMEOUT =
      latched("communication_timeout", "The board heard nothing from its host for over a second.");
  public static final Fault ID =
      latched("id_malfunction", "The Insertion Detection line is out of range.");
  public static final Fault CE =
      latched("ce_malfunction", "The Charge Enable line is out of range.");
  public static final Fault UNCERTAIN =
      new Fault(
          "safe_state_unknown",
          "The board does not say whether it is in safe state.",
          ClearsBy.ITSELF);
  public static final Fault RESET_FAILED = latched("reset_failed", "The board could not be reset.");

  /** By stop reason. */
  private static final List<Fault> REASONS =
      Stream.of(
              Stream.of(
                  NO_REASON,
                  latched("internal_error", "The board has found an internal error."),
                  TIMEOUT),
              IntStream.range(0, 4).mapToObj(ControllerFaults::sensorBroken),
              IntStream.range(0, 4).mapToObj(ControllerFaults::sensorTooHot),
              Stream.of(
                  ID,
                  CE,
                  latched("hv_ready_malfunction", "The HV-ready switch is not where it should be."),
                  latched("emergency_input", "The emergency input was active.")))
          .flatMap(faults -> faults)
          .toList();

  private ControllerFaults() {}

  /** Every fault that does not come from an error message. */
  public static List<Fault> all() {
    return Stream.concat(REASONS.stream(), Stream.of(UNCERTAIN, RESET_FAILED)).toList();
  }

  static Fault ofReason(int reason) {
    return reason < REASONS.size() ? REASONS.get(reason) : NO_REASON;
  }

  static Fault sensorBroken(int index) {
    return latched(
        "sensor_" + (index + 1) + "_malfunction",
        "Temperature sensor " + (index + 1) + " or its wiring is faulty.");
  }

  static Fault sensorTooHot(int index) {
    return latched(
        "sensor_" + (index + 1) + "_over_temperature",
        "Temperature sensor " + (index + 1) + " went above its abort temperature.");
  }

  static Fault latched(String code, String message) {
    return new Fault(code, message, ClearsBy.RESET);
  }
}
