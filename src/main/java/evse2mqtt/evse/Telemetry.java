package evse2mqtt.evse;

import evse2mqtt.charging.Memory;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Session;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The measurements. All are null while the meter is not heard. */
public record Telemetry(
    @Nullable MeterReading meter, @Nullable Double lifetimeWh, @Nullable Double sessionWh) {
  static Telemetry of(@Nullable MeterReading meter, Memory memory) {
    if (meter == null || Double.isNaN(meter.energyWh())) {
      return new Telemetry(meter, null, null);
    }
    Session session = memory.session();
    return new Telemetry(meter, memory.lifetimeWh(), session == null ? null : session.energyWh());
  }

  boolean measuresTheSameAs(@Nullable Telemetry other) {
    return other != null
        && Objects.equals(sessionWh, other.sessionWh)
        && (meter == null
            ? other.meter == null
            : other.meter != null && meter.equals(other.meter.takenAt(meter.at())));
  }
}
