package evse2mqtt.integration.homeassistant;

import evse2mqtt.evse.Info;
import evse2mqtt.mqtt.Topic;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one EVSE's device. Removing an entity loses what people have made of it, so none
 * goes merely because the board has not yet been heard.
 */
final class EvseDevice {
  private final String base;
  private final String id;
  private final String bridgeDeviceId;
  private final Set<String> sensors = new TreeSet<>();

  /** Every entity that Home Assistant may have from us: its platform, by its key. */
  private final Map<String, String> announced = new TreeMap<>();

  private @Nullable Info info;

  EvseDevice(String base, String id, String bridgeDeviceId) {
    this.base = base;
    this.id = id;
    this.bridgeDeviceId = bridgeDeviceId;
  }

  /** An outage takes no ability away. False if it is no news. */
  boolean learn(Info next) {
    if (info != null && isHeard(info) && !isHeard(next)) {
      return false;
    }
    info = next;
    return true;
  }

  private static boolean isHeard(Info some) {
    return some.maximum() == null ? some.identity().firmware() != null : some.ratings() != null;
  }

  /** A sensor that has never given a reading is not fitted. False if it is no news. */
  boolean learn(Map<String, Double> temperaturesC) {
    boolean news = false;
    for (var reading : temperaturesC.entrySet()) {
      news |= Double.isFinite(reading.getValue()) && sensors.add(reading.getKey());
    }
    return news;
  }

  void learn(Announcement earlier) {
    announced.putAll(earlier.platforms());
    if (info == null || earlier.model().equals(info.config().type().name())) {
      earlier.platforms().keySet().stream()
          .filter(key -> key.startsWith(EvseEntities.TEMPERATURE))
          .forEach(key -> sensors.add(key.substring(EvseEntities.TEMPERATURE.length())));
    }
  }

  /** As it is to be announced now; null before the EVSE has started. */
  @Nullable Device describe() {
    if (info == null) {
      return null;
    }
    // Only the board can tell that it switches phases.
    boolean withPhases = isHeard(info) || announced.containsKey(EvseEntities.PHASES);
    List<Entity> entities =
        EvseEntities.of(base, info, sensors).stream()
            .filter(entity -> withPhases || !entity.key().equals(EvseEntities.PHASES))
            .toList();
    entities.forEach(entity -> announced.put(entity.key(), entity.platform()));
    String name = info.config().name();
    var details = new LinkedHashMap<String, String>();
    details.put(
        "name",
        name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1).replace('_', ' '));
    details.put("model", info.config().type().name());
    Optional.ofNullable(info.identity().firmware())
        .ifPresent(firmware -> details.put("sw_version", firmware));
    details.put("via_device", bridgeDeviceId);
    return new Device(
        id,
        details,
        List.of(Topic.BRIDGE_AVAILABILITY.under(base), Topic.AVAILABILITY.under(base, name)),
        entities);
  }

  /** The entities that were announced, and that the device no longer has. */
  Map<String, String> goneFrom(Device device) {
    return device.lacking(announced);
  }
}
