package evse2mqtt.evse;

import evse2mqtt.charging.MeterReading;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The measurements. All are null while the meter is not heard. */
public record Telemetry(
    @Nullable MeterReading meter, @Nullable Double lifetimeWh, @Nullable Double sessionWh) {
  boolean measuresTheSameAs(@Nullable Telemetry other) {
    return other != null
        && Objects.equals(sessionWh, other.sessionWh)
        && (meter == null
            ? other.meter == null
            : other.meter != null && meter.equals(other.meter.takenAt(meter.at())));
  }
}
