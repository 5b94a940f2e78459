package evse2mqtt.docs;

import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Event;
import evse2mqtt.charging.Fault;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Status;
import evse2mqtt.charging.StopReason;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.mqtt.BridgePayloads;
import evse2mqtt.mqtt.CircuitTopics;
import evse2mqtt.mqtt.Commands;
import evse2mqtt.mqtt.DetailPayloads;
import evse2mqtt.mqtt.EvsePayloads;
import evse2mqtt.mqtt.Json;
import evse2mqtt.mqtt.MqttPowerStage;
import evse2mqtt.mqtt.Result;
import evse2mqtt.mqtt.Shape;
import evse2mqtt.site.CircuitState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** JSON schemas of the payloads, from the tables that write them. */
final class JsonSchemas {
  private static final Map<String, Object> TEXT = map("type", "string");
  private static final Map<String, Object> NUMBER = map("type", "number");
  private static final Map<String, Object> READING = map("type", List.of("number", "null"));

  /** What the tables' words for types leave open, by payload and key. */
  private static final Map<String, Map<String, Object>> DETAILS =
      Map.ofEntries(
          Map.entry("state.status", oneOf(Status.values())),
          Map.entry("state.reason", oneOf(Reason.values())),
          Map.entry("state.iec_status", map("enum", List.of("A", "B", "C", "F"))),
          Map.entry(
              "state.pilot", map("enum", Stream.of(Pilot.values()).map(Pilot::name).toList())),
          Map.entry("state.limits", map("items", reference("limit"))),
          Map.entry("state.faults", map("items", reference("fault"))),
          Map.entry("fault.clears_by", oneOf(Fault.ClearsBy.values())),
          Map.entry("telemetry.currents_a", map("items", READING)),
          Map.entry("telemetry.voltages_v", map("items", READING)),
          Map.entry("telemetry.temperatures_c", map("additionalProperties", READING)),
          Map.entry("session.stop_reason", oneOf(StopReason.values())),
          Map.entry("result.outcome", oneOf(Answer.Outcome.values())),
          Map.entry("info.commands", map("items", TEXT)),
          Map.entry("bridge_info.evses", map("items", TEXT)),
          Map.entry("bridge_health.damaged_files", map("items", TEXT)),
          Map.entry("controller.diagnostics", map("items", TEXT)),
          Map.entry("controller.limiting", map("items", TEXT)),
          Map.entry("circuit_state.limits", map("items", reference("limit"))),
          Map.entry("circuit_state.available_a", map("items", NUMBER)),
          Map.entry("circuit_state.reserved_a", map("items", NUMBER)),
          Map.entry("circuit_state.other_load_a", map("items", NUMBER)),
          Map.entry("circuit_state.meter", oneOf(CircuitState.Meter.values())),
          Map.entry("circuit_state.evses", map("items", reference("circuit_evse"))),
          Map.entry("circuit_evse.status", oneOf(CircuitState.Standing.values())),
          Map.entry("circuit_evse.reserved_a", map("items", NUMBER)),
          Map.entry("setpoint.mode", oneOf(Setpoint.Mode.values())));

  private JsonSchemas() {}

  /** By name. Later versions may add keys, so none forbids others. */
  static Map<String, Object> all() {
    var schemas = new LinkedHashMap<String, Object>();
    schemas.put("availability", map("type", "string", "enum", List.of("online", "offline")));
    schemas.put("bridge_info", object(properties("bridge_info", BridgePayloads.INFO)));
    schemas.put("bridge_health", dated("bridge_health", BridgePayloads.HEALTH));
    schemas.put("info", object(properties("info", EvsePayloads.INFO)));
    schemas.put("state", dated("state", EvsePayloads.STATE));
    schemas.put("limit", object(properties("limit", EvsePayloads.LIMIT)));
    schemas.put("fault", object(properties("fault", EvsePayloads.FAULT)));
    schemas.put("telemetry", dated("telemetry", EvsePayloads.TELEMETRY));
    schemas.put("session", object(properties("session", EvsePayloads.SESSION)));
    schemas.put("event", event());
    schemas.put("result", object(properties("result", Result.SHAPE)));
    schemas.put("vehicle", object(properties("vehicle", DetailPayloads.VEHICLE)));
    schemas.put("controller", object(properties("controller", DetailPayloads.CONTROLLER)));
    schemas.put("setpoint", object(properties("setpoint", MqttPowerStage.SETPOINT)));
    schemas.put("circuit_state", dated("circuit_state", CircuitTopics.STATE));
    schemas.put("circuit_evse", object(properties("circuit_evse", CircuitTopics.EVSE)));
    schemas.put("feedback", feedback());
    schemas.put("board", map("type", "object"));
    schemas.put("text", TEXT);
    return schemas;
  }

  /** A bare value, or an object with that value and options. */
  static Map<String, Object> command(Commands.Type command) {
    if (command.value().isEmpty()) {
      return map("description", "Any payload, such as PRESS or {}.");
    }
    Map<String, Object> value =
        switch (command.value().split(",")[0]) {
          case "A", "W", "Wh" -> map("type", "number", "minimum", 0);
          case "boolean" ->
              command.value().equals("boolean")
                  ? map("type", "boolean")
                  : map("type", List.of("boolean", "number"));
          case "1 or 3" -> map("type", "integer", "enum", List.of(1, 3));
          case "a token", "a session id" -> map("type", List.of("string", "integer"));
          default -> map("type", List.of("object", "string"));
        };
    value.put("description", command.value());
    return map("anyOf", List.of(value, object(map("value", value))));
  }

  private static Map<String, Object> event() {
    Map<String, Object> session = properties("session", EvsePayloads.SESSION);
    session.put("session_id", session.remove("id"));
    Map<String, Object> kinds =
        map(
            "oneOf",
            List.of(
                kind(map(), Event.Type.PLUGGED, Event.Type.UNPLUGGED, Event.Type.BOARD_REBOOTED),
                kind(map("token", TEXT), Event.Type.TOKEN_PRESENTED),
                kind(session, Event.Type.SESSION_STARTED, Event.Type.SESSION_ENDED),
                kind(
                    properties("fault", EvsePayloads.FAULT),
                    Event.Type.FAULT_RAISED,
                    Event.Type.FAULT_CLEARED),
                kind(
                    map("reason", oneOf(Reason.values()), "within_s", typed("number")),
                    Event.Type.STOP_REQUESTED)));
    assertThat(kinds.toString()).contains(words(Event.Type.values()));
    return kinds;
  }

  private static Map<String, Object> kind(Map<String, Object> details, Event.Type... types) {
    Map<String, Object> properties =
        map("type", oneOf(types), "seq", typed("integer"), "at", typed("time"));
    properties.putAll(details);
    return object(properties);
  }

  private static Map<String, Object> feedback() {
    Map<String, Object> needed =
        map(
            "seq",
            typed("integer?"),
            "ready",
            typed("boolean"),
            "voltage_v",
            typed("number"),
            "current_a",
            typed("number"),
            "insulation_kohm",
            READING);
    Map<String, Object> schema = object(needed);
    needed.putAll(map("temperature_c", READING, "fault", typed("text?")));
    return schema;
  }

  private static Map<String, Object> dated(String name, Shape<?> shape) {
    Map<String, Object> properties = properties(name, shape);
    properties.put("at", typed("time"));
    return object(properties);
  }

  private static Map<String, Object> properties(String name, Shape<?> shape) {
    var properties = new LinkedHashMap<String, Object>();
    for (Shape.Key<?> key : shape.keys()) {
      Map<String, Object> schema = typed(key.type());
      schema.putAll(DETAILS.getOrDefault(name + "." + key.name(), Map.of()));
      if (schema.get("enum") instanceof List<?> values && key.type().endsWith("?")) {
        schema.put("enum", Stream.concat(values.stream(), Stream.of((Object) null)).toList());
      }
      if (!key.meaning().isEmpty()) {
        schema.put("description", key.meaning());
      }
      properties.put(key.name(), schema);
    }
    return properties;
  }

  private static Map<String, Object> typed(String word) {
    String bare = word.replace("?", "");
    if (bare.equals("any")) {
      return map();
    }
    String type =
        Map.of("text", "string", "time", "string", "list", "array").getOrDefault(bare, bare);
    Map<String, Object> schema = map("type", word.endsWith("?") ? List.of(type, "null") : type);
    if (bare.equals("time")) {
      schema.put("format", "date-time");
    }
    return schema;
  }

  private static Map<String, Object> object(Map<String, Object> properties) {
    return map(
        "type", "object", "required", List.copyOf(properties.keySet()), "properties", properties);
  }

  private static Map<String, Object> oneOf(Enum<?>[] constants) {
    return map("enum", words(constants));
  }

  private static List<String> words(Enum<?>[] constants) {
    return Stream.of(constants).map(constant -> Json.word(constant).getAsString()).toList();
  }

  static Map<String, Object> reference(String schema) {
    return map("$ref", "#/components/schemas/" + schema);
  }

  /** Keys and values in turn, in that order. */
  static Map<String, Object> map(Object... pairs) {
    var map = new LinkedHashMap<String, Object>();
    for (int i = 0; i < pairs.length; i += 2) {
      map.put((String) pairs[i], pairs[i + 1]);
    }
    return map;
  }
}
