package evse2mqtt.integration.ocpp.tree;

import com.google.gson.JsonObject;
import evse2mqtt.integration.ocpp.json.Fields;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What we need of {@code <evse>/telemetry}.
 *
 * @param currentsA three on AC, one on DC, none if unknown
 */
public record Telemetry(
    @Nullable Double powerW,
    @Nullable Double energyWh,
    @Nullable Double exportedEnergyWh,
    List<Optional<Double>> currentsA,
    List<Optional<Double>> voltagesV,
    @Nullable Double frequencyHz,
    @Nullable Double hottestC,
    @Nullable Double socPct) {
  static final Telemetry UNKNOWN = of(new Fields(new JsonObject()));

  static Telemetry of(Fields json) {
    Fields sensors = json.optional("temperatures_c", Fields::fields);
    return new Telemetry(
        json.optional("power_w", Fields::number),
        json.optional("energy_wh", Fields::number),
        json.optional("exported_energy_wh", Fields::number),
        json.list("currents_a", Telemetry::ifKnown),
        json.list("voltages_v", Telemetry::ifKnown),
        json.optional("frequency_hz", Fields::number),
        sensors == null
            ? null
            : sensors.json().keySet().stream()
                .flatMap(sensor -> ifKnown(sensors, sensor).stream())
                .max(Double::compare)
                .orElse(null),
        json.optional("soc_pct", Fields::number));
  }

  private static Optional<Double> ifKnown(Fields json, String key) {
    return Optional.ofNullable(json.optional(key, Fields::number));
  }
}
