package evse2mqtt.board;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a vehicle has told of itself. Null is what it has not.
 *
 * @param protocol and {@code plug} in the board's own words
 */
public record VehicleData(
    @Nullable String id,
    @Nullable String protocol,
    @Nullable String plug,
    Map<Figure, Double> figures) {
  public static final VehicleData NONE = new VehicleData(null, null, null, Map.of());

  /** Card readers give 8, 14 or 20 digits, so a token of 12 is a vehicle's. */
  public static boolean isId(String token) {
    return token.matches("\\p{XDigit}{12}");
  }

  /** Each is published under its name. */
  public enum Figure {
    SOC_PCT,
    MIN_SOC_PCT,
    TARGET_SOC_PCT,
    MAX_SOC_PCT,
    CAPACITY_WH,
    MIN_VOLTAGE_V,
    MAX_VOLTAGE_V,
    MIN_CURRENT_A,
    MAX_CURRENT_A,
    MIN_POWER_W,
    MAX_POWER_W,
    MIN_DISCHARGE_CURRENT_A,
    MAX_DISCHARGE_CURRENT_A,
    MIN_DISCHARGE_POWER_W,
    MAX_DISCHARGE_POWER_W,
    MIN_ENERGY_REQUEST_WH,
    TARGET_ENERGY_REQUEST_WH,
    MAX_ENERGY_REQUEST_WH
  }
}
