package evse2mqtt.evse;

import evse2mqtt.board.Diagnostics;
import evse2mqtt.board.VehicleData;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Session;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The measurements. All but the state of charge are null while the meter is not heard. */
public record Telemetry(
    @Nullable MeterReading meter, Energy lifetime, Energy session, @Nullable Double socPct) {

  /** Into the vehicle, and out of it. */
  public record Energy(@Nullable Double importedWh, @Nullable Double exportedWh) {
    static final Energy UNKNOWN = new Energy(null, null);
  }

  static Telemetry of(
      @Nullable MeterReading meter, Memory memory, Diagnostics.@Nullable Details details) {
    Double socPct =
        details == null ? null : details.vehicle().figures().get(VehicleData.Figure.SOC_PCT);
    if (meter == null || Double.isNaN(meter.energyWh())) {
      return new Telemetry(meter, Energy.UNKNOWN, Energy.UNKNOWN, socPct);
    }
    Session last = memory.session();
    return new Telemetry(
        meter,
        new Energy(memory.lifetimeWh(), memory.lifetimeExportedWh()),
        last == null ? Energy.UNKNOWN : new Energy(last.energyWh(), last.exportedWh()),
        socPct);
  }

  boolean measuresTheSameAs(@Nullable Telemetry other) {
    return other != null
        && session.equals(other.session)
        && Objects.equals(socPct, other.socPct)
        && (meter == null
            ? other.meter == null
            : other.meter != null && meter.equals(other.meter.takenAt(meter.at())));
  }
}
