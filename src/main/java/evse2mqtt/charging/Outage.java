package evse2mqtt.charging;

/** Why a board is offline, with the cause in words. */
public record Outage(Reason reason, String message) {
  public static Outage of(Reason reason) {
    return new Outage(reason, reason.message());
  }
}
