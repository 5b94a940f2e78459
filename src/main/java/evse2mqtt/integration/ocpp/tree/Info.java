package evse2mqtt.integration.ocpp.tree;

import evse2mqtt.integration.ocpp.json.Fields;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What we need of {@code <evse>/info}. */
public record Info(
    @Nullable Double maxCurrentA,
    @Nullable Double minCurrentA,
    @Nullable Double maxVoltageV,
    @Nullable Double nominalVoltageV,
    @Nullable Integer phases,
    List<String> commands) {
  private static final double MAX_VOLTS = 10_000;

  static Info of(Fields json) {
    if (!json.has("commands")) {
      throw Fields.badValue("commands", "a list");
    }
    return new Info(
        json.optional("max_current_a", Fields::number),
        json.optional("min_current_a", Fields::number),
        json.optional("max_voltage_v", Info::volts),
        json.optional("nominal_voltage_v", Info::volts),
        json.optional("phases", Info::phases),
        json.list("commands", Fields::text));
  }

  /** Limits are divided by this, and by the phases. */
  private static double volts(Fields json, String key) {
    if (json.number(key) < 1 || json.number(key) > MAX_VOLTS) {
      throw Fields.badValue(key, "a voltage");
    }
    return json.number(key);
  }

  static int phases(Fields json, String key) {
    if (json.integer(key) < 1 || json.integer(key) > 3) {
      throw Fields.badValue(key, "1, 2 or 3");
    }
    return json.integer(key);
  }
}
