package evse2mqtt.integration.homeassistant;

import evse2mqtt.board.Blueprint;
import evse2mqtt.charging.Ability;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Event;
import evse2mqtt.charging.Reason;
import evse2mqtt.charging.Status;
import evse2mqtt.evse.Info;
import evse2mqtt.mqtt.Commands;
import evse2mqtt.mqtt.Json;
import evse2mqtt.mqtt.Topic;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The entities of one EVSE, from what its board can do and what it is rated for. */
final class EvseEntities {
  /** The last level of every command, so that an access list can confine Home Assistant. */
  static final String SOURCE = "homeassistant";

  static final String PHASES = "phases";
  static final String TEMPERATURE = "temperature_";

  /** Home Assistant refuses a longer state. */
  private static final String CUT_TO_FIT = "[:255]";

  private static final double MOST_KWH = 10_000;

  private record Button(String command, String name, String icon) {}

  private static final List<Button> BUTTONS =
      List.of(
          new Button("start", "Start", "play"),
          new Button("stop", "Stop", "stop"),
          new Button("emergency_stop", "Emergency stop", "alert-octagon"),
          new Button("clear_faults", "Clear faults", "alert-remove"),
          new Button("release", "Release current limit", "speedometer"),
          new Button("unlock", "Unlock plug", "lock-open-variant"),
          new Button("replug", "Wake car", "sleep-off"));

  private final String base;
  private final Info info;
  private final String name;
  private final Blueprint blueprint;
  private final List<String> commands;
  private final String state;
  private final String telemetry;
  private final String bridge;
  private final List<Entity> entities = new ArrayList<>();

  private EvseEntities(String base, Info info) {
    this.base = base;
    this.info = info;
    name = info.config().name();
    blueprint = info.config().blueprint();
    commands = Commands.supportedBy(info);
    state = Topic.STATE.under(base, name);
    telemetry = Topic.TELEMETRY.under(base, name);
    bridge = Topic.BRIDGE_AVAILABILITY.under(base);
  }

  /**
   * @param sensors the temperatures that the board has been heard to measure
   */
  static List<Entity> of(String base, Info info, Collection<String> sensors) {
    var table = new EvseEntities(base, info);
    table.addState();
    table.addLimits();
    table.addControls();
    table.addMeter();
    sensors.forEach(table::addTemperature);
    return List.copyOf(table.entities);
  }

  private void addState() {
    // These explain an outage, so they outlast it.
    Stream.of(
            oneOf("status", "Status", "value_json.status", words(Status.values()))
                .icon("ev-station"),
            oneOf(
                    "reason",
                    "Reason",
                    "value_json.reason or 'charging'",
                    Stream.concat(Stream.of("charging"), words(Reason.values())))
                .icon("help-circle-outline"),
            sensor("message", "Message")
                .reads(state, "value_json.message" + CUT_TO_FIT)
                .diagnostic(),
            Entity.of("binary_sensor", "connected", "Board")
                .with("state_topic", Topic.AVAILABILITY.under(base, name))
                .with("payload_on", "online")
                .with("payload_off", "offline")
                .shows("connectivity")
                .diagnostic(),
            flag("problem", "Fault", "value_json.faults | length > 0")
                .shows("problem")
                .with("json_attributes_topic", state)
                .with("json_attributes_template", "{{ {'faults': value_json.faults} | tojson }}"),
            sensor("faults", "Faults")
                .reads(
                    state,
                    "(value_json.faults | map(attribute='code') | join(', ') or 'no fault')"
                        + CUT_TO_FIT)
                .icon("alert-circle-outline")
                .diagnostic(),
            Entity.of("event", "event", "Event")
                .reads(
                    Topic.EVENT.under(base, name),
                    "dict(value_json, event_type=value_json.type) | tojson")
                .with("event_types", Json.array(words(Event.Type.values()).toList(), Json::text)))
        .forEach(entity -> entities.add(entity.availableWith(bridge)));
    entities.add(flag("plugged", "Plug", "value_json.plugged").shows("plug"));
    entities.add(
        flag("contactor", "Contactor", "value_json.contactor_closed").shows("power").diagnostic());
    if (info.abilities().contains(Ability.UNLOCK)) {
      // For this class, on means unlocked.
      entities.add(
          Entity.of("binary_sensor", "lock", "Lock")
              .reads(state, "{true: 'OFF', false: 'ON'}.get(value_json.locked)")
              .shows("lock")
              .diagnostic());
    }
  }

  /** With no limit of its own the slider stands at the top. Under the minimum it pauses. */
  static Entity currentLimit(String state, double maximum) {
    String own =
        "value_json.limits | selectattr('source', 'eq', '"
            + SOURCE
            + "') | map(attribute='current_a') | list";
    return Entity.of("number", "current_limit", "Current limit")
        .reads(state, "((" + own + ") + [" + maximum + "]) | min")
        .in("A", "current")
        .between(0, maximum, 1)
        .with("mode", "slider");
  }

  private void addLimits() {
    Amperes maximum = info.maximum();
    if (maximum == null || !commands.contains("set_current")) {
      return;
    }
    control("set_current", currentLimit(state, maximum.value()));
    control(
        "set_discharge",
        Entity.of("number", "discharge_current", "Discharge current")
            .reads(state, "[value_json.discharge_current_a or 0, " + maximum.value() + "] | min")
            .in("A", "current")
            .between(0, maximum.value(), 1));
    entities.add(
        sensor("offered_current", "Offered current")
            .reads(state, "value_json.offered_current_a")
            .measures("A", "current", 1));
    entities.add(
        sensor("limited_by", "Limited by")
            .reads(state, "value_json.limited_by")
            .icon("speedometer-slow"));
  }

  private void addControls() {
    control(
        "set_enabled",
        Entity.of("switch", "charging", "Charging")
            .readsFlag(state, "value_json.enabled")
            .icon("ev-plug-type2"));
    control(
        "set_available",
        Entity.of("switch", "in_service", "In service")
            .readsFlag(state, "value_json.available")
            .icon("wrench")
            .setting());
    control(
        "set_phases",
        Entity.of("select", PHASES, "Phases")
            .reads(state, "value_json.phases")
            .with("options", Json.array(List.of("1", "3"), Json::text))
            .icon("sine-wave"));
    control(
        "set_energy_limit",
        Entity.of("number", "energy_limit", "Energy limit")
            .reads(state, "(value_json.energy_limit_wh or 0) / 1000")
            .with("command_template", "{{ (value | float * 1000) | round | int }}")
            .in("kWh", "energy")
            .between(0, MOST_KWH, 0.1)
            .with("mode", "box")
            .setting());
    BUTTONS.forEach(
        button ->
            control(
                button.command(),
                Entity.of("button", button.command(), button.name()).icon(button.icon())));
    control("reset", Entity.of("button", "reset", "Reboot board").shows("restart").setting());
    if (info.config().rules().access().required()) {
      control(
          "authorize",
          Entity.of("button", "authorize", "Authorise").with("payload_press", SOURCE).icon("key"));
    }
  }

  /** A setting or a stop holds even while the board is offline, so it stays available. */
  private void control(String command, Entity entity) {
    if (commands.contains(command)) {
      entities.add(
          entity
              .sends(Topic.COMMAND.under(base, name) + command + "/" + SOURCE)
              .availableWith(bridge));
    }
  }

  private void addMeter() {
    if (!info.abilities().contains(Ability.COUNT_ENERGY)
        && !blueprint.has(Blueprint.Trait.LISTEN_ONLY)) {
      return;
    }
    entities.add(
        sensor("power", "Power").reads(telemetry, "value_json.power_w").measures("W", "power", 0));
    // With total_increasing, a total that a damaged store has lowered would be booked anew.
    entities.add(energy("energy", "Energy", "total"));
    entities.add(energy("session_energy", "Session energy", "total_increasing"));
    if (commands.contains("set_discharge")) {
      entities.add(energy("exported_energy", "Exported energy", "total"));
    }
    Integer phases = blueprint.installedPhases();
    if (phases == null) {
      entities.add(entry("current", "Current", "currents_a", 0).measures("A", "current", 1));
      entities.add(entry("voltage", "Voltage", "voltages_v", 0).measures("V", "voltage", 0));
      entities.add(
          sensor("soc", "State of charge")
              .reads(telemetry, "value_json.soc_pct")
              .measures("%", "battery", 0));
      return;
    }
    boolean measuresVoltage = !blueprint.has(Blueprint.Trait.ESTIMATES_ENERGY);
    for (int line = 1; line <= phases; line++) {
      entities.add(
          entry("current_l" + line, "Current L" + line, "currents_a", line - 1)
              .measures("A", "current", 1));
      if (measuresVoltage) {
        entities.add(
            entry("voltage_l" + line, "Voltage L" + line, "voltages_v", line - 1)
                .measures("V", "voltage", 0)
                .diagnostic());
      }
    }
  }

  private void addTemperature(String sensor) {
    entities.add(
        sensor(
                TEMPERATURE + sensor,
                "Temperature " + sensor.replace('_', ' ').toUpperCase(Locale.ROOT))
            .reads(telemetry, "(value_json.temperatures_c or {}).get('" + sensor + "')")
            .measures("°C", "temperature", 0)
            .diagnostic());
  }

  private Entity energy(String key, String title, String stateClass) {
    String wh = "value_json." + key + "_wh";
    return sensor(key, title)
        .reads(telemetry, "(" + wh + " / 1000) | round(3) if " + wh + " is number else None")
        .measures("kWh", "energy", 2)
        .with("state_class", stateClass);
  }

  private Entity entry(String key, String title, String list, int index) {
    return sensor(key, title)
        .reads(
            telemetry,
            "value_json." + list + "[" + index + "] if value_json." + list + " else None");
  }

  private Entity oneOf(String key, String title, String expression, Stream<String> options) {
    return sensor(key, title)
        .reads(state, expression)
        .shows("enum")
        .with("options", Json.array(options.toList(), Json::text));
  }

  private Entity flag(String key, String title, String expression) {
    return Entity.of("binary_sensor", key, title).readsFlag(state, expression);
  }

  private static Entity sensor(String key, String title) {
    return Entity.of("sensor", key, title);
  }

  private static Stream<String> words(Enum<?>[] constants) {
    return Stream.of(constants).map(constant -> Json.word(constant).getAsString());
  }
}
