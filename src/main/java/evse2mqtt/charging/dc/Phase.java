package evse2mqtt.charging.dc;

import java.util.Locale;

/** Where the controller is. It decides permissions and display; only setpoints make power. */
public enum Phase {
  /** Not heard, or a state that is not known. */
  UNKNOWN,
  INITIALISING,
  /** Idle, without the start authorisation. */
  NOT_AVAILABLE,
  WAITING_FOR_VEHICLE,
  NEGOTIATING,
  AUTHORIZING,
  EXCHANGING_PARAMETERS,
  INSULATION_TEST,
  PRECHARGE,
  WAITING_FOR_CHARGE,
  CHARGING,
  PAUSED,
  ENDING,
  WELDING_DETECTION,
  CLOSING;

  private final String word = name().toLowerCase(Locale.ROOT);

  public boolean isIdle() {
    return this == NOT_AVAILABLE || this == WAITING_FOR_VEHICLE;
  }

  /** Whether the controller is busy with a vehicle, and has not yet let go of it. */
  public boolean holdsVehicle() {
    return isFrom(NEGOTIATING, WELDING_DETECTION);
  }

  /** Whether the output may be live. */
  public boolean isPowered() {
    return isFrom(INSULATION_TEST, WELDING_DETECTION);
  }

  boolean isFrom(Phase first, Phase last) {
    return compareTo(first) >= 0 && compareTo(last) <= 0;
  }

  String word() {
    return word;
  }
}
