package evse2mqtt.charging;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One charge, from plugged in and authorised until stop or unplug.
 *
 * @param number counts this EVSE's sessions from 1
 * @param meterStartWh null only while the meter has not been heard
 * @param meterLatestWh the meter now, or at the end
 * @param exportedWh out of the vehicle; null on a board that does not count it
 */
public record Session(
    String evse,
    long number,
    @Nullable String token,
    Instant startedAt,
    @Nullable Double meterStartWh,
    @Nullable Double meterLatestWh,
    @Nullable Double exportedWh,
    @Nullable End end) {

  public record End(Instant at, StopReason reason) {}

  public String id() {
    return evse + "-" + number;
  }

  public @Nullable Double energyWh() {
    return meterStartWh == null || meterLatestWh == null ? null : meterLatestWh - meterStartWh;
  }

  Session metered(double lifetimeWh, @Nullable Double exportedSinceWh) {
    Double exported =
        exportedSinceWh == null
            ? exportedWh
            : Double.valueOf(requireNonNullElse(exportedWh, 0.0) + exportedSinceWh);
    return new Session(
        evse,
        number,
        token,
        startedAt,
        requireNonNullElse(meterStartWh, lifetimeWh),
        lifetimeWh,
        exported,
        end);
  }

  Session redated(Duration by) {
    return new Session(
        evse, number, token, startedAt.plus(by), meterStartWh, meterLatestWh, exportedWh, end);
  }

  /** Never before its start, whatever the clock did while no bridge was running. */
  Session ended(Instant at, StopReason reason) {
    var ending = new End(at.isBefore(startedAt) ? startedAt : at, reason);
    return new Session(
        evse, number, token, startedAt, meterStartWh, meterLatestWh, exportedWh, ending);
  }
}
