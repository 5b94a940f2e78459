package evse2mqtt.integration.homeassistant;

import evse2mqtt.config.SiteConfig;
import evse2mqtt.mqtt.Topic;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;

/** A circuit's device, which follows from its settings alone. */
final class CircuitDevice {
  private CircuitDevice() {}

  static Device of(String base, String id, String bridgeDeviceId, SiteConfig.Circuit circuit) {
    String state = Topic.CIRCUIT_STATE.under(base, circuit.name());
    String command =
        Topic.CIRCUIT_COMMAND.under(base, circuit.name()) + "%s/" + EvseEntities.SOURCE;
    double maximum = circuit.maximum().value();
    var entities = new ArrayList<Entity>();
    entities.add(EvseEntities.currentLimit(state, maximum).sends(command.formatted("set_current")));
    entities.add(
        Entity.of("button", "release", "Release current limit")
            .icon("speedometer")
            .sends(command.formatted("release")));
    entities.add(
        Entity.of("sensor", "limited_by", "Limited by")
            .reads(state, "value_json.limited_by")
            .icon("speedometer-slow"));
    entities.add(
        Entity.of("sensor", "waiting", "Cars waiting")
            .reads(state, count("'waiting'"))
            .icon("car-clock"));
    entities.add(
        Entity.of("binary_sensor", "out_of_touch", "EVSE out of touch")
            .readsFlag(state, count("'offline', 'unreachable'") + " > 0")
            .shows("problem")
            .diagnostic());
    entities.addAll(perPhase("available", "Available", state));
    entities.addAll(perPhase("reserved", "Reserved", state));
    if (circuit.meter() != null) {
      entities.addAll(perPhase("other_load", "Other load", state));
      entities.add(
          Entity.of("binary_sensor", "meter", "Meter")
              .readsFlag(state, "value_json.meter != 'ok'")
              .shows("problem")
              .diagnostic());
    }
    var details = new LinkedHashMap<String, String>();
    details.put("name", "Circuit " + circuit.name().replace('_', ' '));
    details.put("model", "circuit");
    details.put("via_device", bridgeDeviceId);
    return new Device(
        id, details, List.of(Topic.BRIDGE_AVAILABILITY.under(base)), List.copyOf(entities));
  }

  private static String count(String statuses) {
    return "value_json.evses | selectattr('status', 'in', [" + statuses + "]) | list | length";
  }

  private static List<Entity> perPhase(String key, String name, String state) {
    return Stream.of(1, 2, 3)
        .map(
            phase ->
                Entity.of("sensor", key + "_l" + phase, name + " L" + phase)
                    .reads(
                        state,
                        "(value_json.%s_a or [none, none, none])[%d]".formatted(key, phase - 1))
                    .measures("A", "current", 1))
        .toList();
  }
}
