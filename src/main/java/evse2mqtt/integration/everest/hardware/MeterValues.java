package evse2mqtt.integration.everest.hardware;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.everest.Notice;
import evse2mqtt.mqtt.Json;
import java.util.List;

/** The payload of {@code powermeter_values}. What is not known is left out. */
final class MeterValues {
  private static final int LINES = 3;

  private MeterValues() {}

  static JsonObject of(String evse, Notice.Reading reading) {
    MeterReading meter = reading.meter();
    var json = new JsonObject();
    json.add("timestamp", Json.time(meter.at().wall()));
    json.addProperty("meter_id", evse);
    add(json, "energy_Wh_import", single("total", reading.lifetimeWh()));
    add(json, "power_W", single("total", meter.powerW()));
    add(json, "voltage_V", perLine(meter.voltagesV()));
    JsonObject currents = perLine(meter.currentsA());
    // EVerest's over-current check sees none unless it has all three.
    for (int line = reading.phases() + 1; line <= LINES && currents.has("L1"); line++) {
      if (!currents.has("L" + line)) {
        currents.addProperty("L" + line, 0.0);
      }
    }
    add(json, "current_A", currents);
    add(json, "frequency_Hz", single("L1", meter.frequencyHz()));
    var temperatures = new JsonArray();
    meter
        .temperaturesC()
        .forEach(
            (sensor, celsius) -> {
              JsonObject entry = single("temperature", celsius);
              if (!entry.isEmpty()) {
                entry.addProperty("identification", sensor);
                temperatures.add(entry);
              }
            });
    if (!temperatures.isEmpty()) {
      json.add("temperatures", temperatures);
    }
    return json;
  }

  private static JsonObject perLine(List<Double> values) {
    var json = new JsonObject();
    for (int index = 0; index < values.size(); index++) {
      put(json, "L" + (index + 1), values.get(index));
    }
    return json;
  }

  private static JsonObject single(String key, double value) {
    var json = new JsonObject();
    put(json, key, value);
    return json;
  }

  private static void put(JsonObject json, String key, double value) {
    if (Double.isFinite(value)) {
      json.add(key, Json.number(value));
    }
  }

  private static void add(JsonObject json, String key, JsonObject quantity) {
    if (!quantity.isEmpty()) {
      json.add(key, quantity);
    }
  }
}
