package evse2mqtt.integration.everest.supply;

import com.google.gson.JsonObject;
import evse2mqtt.charging.dc.DcRules;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.integration.everest.ApiModule;
import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.integration.everest.supply.Capabilities.Range;

/**
 * A setpoint in EVerest's terms, and within a supply's capabilities.
 *
 * @param mode {@code Export} charges the vehicle
 * @param voltageV in {@code Import} a floor, otherwise the target
 */
record Order(String mode, String phase, double voltageV, double currentA) {
  static final Order OFF = new Order("Off", "Other", 0, 0);

  private static final String EXPORT = "Export";
  private static final String IMPORT = "Import";

  /** No battery is this low, so the output is not yet connected to one. */
  private static final double LEAST_BATTERY_V = 50;

  /**
   * What the supply cannot do, it is not asked to come close to: it is switched off. It has no mode
   * in which it stands by or bleeds.
   */
  static Order of(Setpoint setpoint, Capabilities can, double measuredV) {
    return switch (setpoint.mode()) {
      case OFF, STANDBY, DISCHARGE -> OFF;
      case INSULATION_TEST -> unloaded("CableCheck", setpoint, can.charging());
      case PRECHARGE -> unloaded("PreCharge", setpoint, can.charging());
      case TRANSFER -> {
        double batteryV = measuredV < LEAST_BATTERY_V ? setpoint.voltageV() : measuredV;
        yield setpoint.currentA() < 0
            ? discharge(-setpoint.currentA(), can, batteryV)
            : charge(
                "Charging", setpoint.voltageV(), setpoint.currentA(), can.charging(), batteryV);
      }
    };
  }

  /** Only capacitance is charged, so the current may be raised as far as vehicles allow. */
  private static Order unloaded(String phase, Setpoint setpoint, Range range) {
    double currentA =
        Math.max(setpoint.currentA(), Math.min(range.minA(), DcRules.MOST_PRECHARGE_A));
    return charge(phase, setpoint.voltageV(), currentA, range, setpoint.voltageV());
  }

  private static Order charge(
      String phase, double voltageV, double currentA, Range range, double atV) {
    double allowedA = Math.min(currentA, range.mostA(atV));
    return voltageV < range.minV() || allowedA < range.minA() || allowedA <= 0
        ? OFF
        : new Order(EXPORT, phase, Math.min(voltageV, range.maxV()), allowedA);
  }

  /** The vehicle guards its own lower limit, by the current that it allows. */
  private static Order discharge(double currentA, Capabilities can, double atV) {
    Range range = can.discharging();
    if (range == null || atV > range.maxV()) {
      return OFF;
    }
    double allowedA = Math.min(currentA, range.mostA(atV));
    return allowedA < range.minA() || allowedA <= 0
        ? OFF
        : new Order(IMPORT, "Charging", range.minV(), allowedA);
  }

  boolean isOff() {
    return equals(OFF);
  }

  boolean hasModeOf(Order other) {
    return mode.equals(other.mode) && phase.equals(other.phase);
  }

  /** Both keys are required, whatever EVerest's manual says. */
  EverestMessage modeMessage(ApiModule supply) {
    var json = new JsonObject();
    json.addProperty("mode", mode);
    json.addProperty("charging_phase", phase);
    return EverestMessage.of(supply.e2m("mode"), json);
  }

  EverestMessage setpointMessage(ApiModule supply) {
    var json = new JsonObject();
    json.addProperty("voltage_V", voltageV);
    json.addProperty("current_A", currentA);
    return EverestMessage.of(
        supply.e2m((mode.equals(IMPORT) ? "import" : "export") + "_voltage_current"), json);
  }
}
