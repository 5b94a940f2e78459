package evse2mqtt.board;

import org.jspecify.annotations.Nullable;

/**
 * What a driver knows about its board beyond the facts that the rules need.
 *
 * @param details null on a board that does not talk to the vehicle
 */
public record Diagnostics(
    Identity identity, long badFrames, long reboots, @Nullable Details details) {
  public record Details(VehicleData vehicle, ControllerData controller) {}

  public Diagnostics(Identity identity, long badFrames, long reboots) {
    this(identity, badFrames, reboots, null);
  }
}
