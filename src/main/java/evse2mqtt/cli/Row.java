package evse2mqtt.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.config.yaml.Printable;
import evse2mqtt.json.Lenient;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One EVSE in the live table. Whatever comes from the broker is made safe for a terminal. */
record Row(
    String name,
    String status,
    String pilot,
    String offer,
    String limit,
    String power,
    String energy,
    String note) {
  static final Row HEADINGS =
      new Row("EVSE", "STATUS", "PILOT", "OFFER", "LIMITED BY", "POWER", "SESSION", "");

  private static final String UNKNOWN = "-";
  private static final String CIRCUIT = "sharing";

  static Row of(String name, JsonObject state, JsonObject telemetry) {
    return new Row(
        Printable.escaped(name),
        text(state, "status"),
        text(state, "pilot"),
        number(state, "offered_current_a", 1, "%.1f A"),
        text(state, "limited_by"),
        number(telemetry, "power_w", 1000, "%.1f kW"),
        number(telemetry, "session_energy_wh", 1000, "%.3f kWh"),
        text(state, "message"));
  }

  static boolean isCircuit(JsonObject state) {
    return state.has("reserved_a");
  }

  static Row ofCircuit(String name, JsonObject state) {
    List<JsonElement> evses =
        state.get("evses") instanceof JsonArray list ? list.asList() : List.of();
    String shares =
        evses.stream()
            .map(
                evse ->
                    text(evse, "name")
                        + " "
                        + (text(evse, "status").equals("served")
                            ? number(evse, "share_a", 1, "%.1f A")
                            : text(evse, "status")))
            .collect(Collectors.joining(", "));
    return new Row(
        Printable.escaped(name),
        CIRCUIT,
        UNKNOWN,
        number(state, "limit_a", 1, "%.1f A"),
        text(state, "limited_by"),
        UNKNOWN,
        UNKNOWN,
        shares);
  }

  /** Its retained values describe the past. */
  static Row ofAbsentBridge(String name) {
    return new Row(
        Printable.escaped(name),
        "offline",
        UNKNOWN,
        UNKNOWN,
        UNKNOWN,
        UNKNOWN,
        UNKNOWN,
        "The bridge is offline.");
  }

  /** The note gets a line of its own, so that it fits 80 columns, unless the status says it all. */
  Stream<String> asColumns(int nameWidth) {
    String columns =
        ("%-" + nameWidth + "s  %-14s  %-5s  %6s  %-12s  %7s  %10s")
            .formatted(name, status, pilot, offer, limit, power, energy);
    return note.isEmpty() || status.matches("charging|available")
        ? Stream.of(columns)
        : Stream.of(columns, "  " + note);
  }

  /** Without the energy, which would make every line a new one. */
  String asSentence() {
    if (status.equals(CIRCUIT)) {
      return "%s: %s %s (limit: %s). %s".formatted(name, status, offer, limit, note);
    }
    return "%s: %s, pilot %s, offer %s (limit: %s), power %s. %s"
        .formatted(name, status, pilot, offer, limit, power, note);
  }

  private static String text(JsonElement json, String key) {
    String text = Lenient.text(json, key);
    return text == null ? UNKNOWN : Printable.escaped(text);
  }

  private static String number(JsonElement json, String key, double divisor, String format) {
    Double number = Lenient.number(json, key);
    return number == null ? UNKNOWN : String.format(Locale.ROOT, format, number / divisor);
  }
}
