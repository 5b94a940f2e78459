package evse2mqtt.integration.everest.supply;

import com.google.gson.JsonElement;
import evse2mqtt.charging.dc.Capacity;
import evse2mqtt.json.Lenient;
import org.jspecify.annotations.Nullable;

/**
 * What a supply can do.
 *
 * @param charging its "export"
 * @param discharging its "import"; null if it cannot, or has not told how much
 */
record Capabilities(Range charging, @Nullable Range discharging) {
  /** In volts or amperes. */
  static final double BEYOND_ANY_CHARGER = 100_000;

  /** The operating area in one direction. */
  record Range(double minV, double maxV, double minA, double maxA, double maxW) {
    /** Null if a key is missing, or the range makes no sense. */
    static @Nullable Range read(JsonElement json, String way) {
      var range =
          new Range(
              number(json, "min_" + way + "_voltage_V"),
              number(json, "max_" + way + "_voltage_V"),
              number(json, "min_" + way + "_current_A"),
              number(json, "max_" + way + "_current_A"),
              number(json, "max_" + way + "_power_W"));
      // The maximum current may be under the minimum: that is a supply derated to nothing.
      boolean sound =
          range.minV <= range.maxV
              && range.maxV <= BEYOND_ANY_CHARGER
              && Math.max(range.minA, range.maxA) <= BEYOND_ANY_CHARGER
              && range.maxW >= 0;
      return sound ? range : null;
    }

    private static double number(JsonElement json, String key) {
      Double value = Lenient.number(json, key);
      return value == null || value < 0 ? Double.NaN : value;
    }

    double mostA(double atV) {
      return Math.min(maxA, maxW / Math.max(1, atV));
    }
  }

  /** Null if they cannot be read. */
  static @Nullable Capabilities read(JsonElement json) {
    Range charging = Range.read(json, "export");
    boolean bidirectional = Boolean.TRUE.equals(Lenient.flag(json, "bidirectional"));
    return charging == null
        ? null
        : new Capabilities(charging, bidirectional ? Range.read(json, "import") : null);
  }

  Capacity capacity() {
    return new Capacity(
        charging.maxV,
        charging.minA,
        charging.maxA,
        charging.maxW,
        discharging == null ? 0 : discharging.maxA);
  }
}
