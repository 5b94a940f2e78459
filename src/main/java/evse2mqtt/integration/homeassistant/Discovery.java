package evse2mqtt.integration.homeassistant;

import static java.util.Objects.requireNonNull;

import evse2mqtt.charging.MeterReading;
import evse2mqtt.config.HomeAssistantConfig;
import evse2mqtt.config.Names;
import evse2mqtt.config.SiteConfig;
import evse2mqtt.evse.Info;
import evse2mqtt.evse.Telemetry;
import evse2mqtt.mqtt.BridgePayloads;
import evse2mqtt.mqtt.EvseTopics;
import evse2mqtt.mqtt.Guest;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Outgoing;
import evse2mqtt.mqtt.Topic;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Keeps the retained discovery messages true. What an earlier run announced is learnt from the
 * broker, so nothing has to be stored.
 */
public final class Discovery implements Guest {
  private static final String OURS = "evse2mqtt-";

  /** No name has capitals, so no two pairs of bridge and EVSE give the same id. */
  private static final String BEFORE_EVSE = "-EVSE-";

  private static final String BEFORE_CIRCUIT = "-CIRCUIT-";

  private static final String CONFIG = "/config";

  private final HomeAssistantConfig config;
  private final String base;
  private final BridgePayloads.Identity bridge;
  private final Consumer<Outgoing> out;
  private final Runnable repeatState;
  private final String bridgeDeviceId;
  private final String devicesTopic;
  private final Map<String, EvseDevice> evses = new LinkedHashMap<>();
  private final Map<String, Device> circuits = new LinkedHashMap<>();
  private final Map<String, Content> published = new HashMap<>();
  private boolean everConnected;

  private record Content(Device device, Map<String, String> gone) {}

  /**
   * @param repeatState publishes all retained topics of the bridge again
   */
  public Discovery(
      HomeAssistantConfig config,
      String base,
      BridgePayloads.Identity bridge,
      Consumer<Outgoing> out,
      Runnable repeatState) {
    this.config = config;
    this.base = base;
    this.bridge = bridge;
    this.out = out;
    this.repeatState = repeatState;
    bridgeDeviceId = OURS + bridge.bridgeId();
    devicesTopic = config.prefix() + "/device/";
    bridge.evses().stream()
        .map(this::idOf)
        .forEach(id -> evses.put(id, new EvseDevice(base, id, bridgeDeviceId)));
  }

  private String idOf(String evse) {
    return bridgeDeviceId + BEFORE_EVSE + evse;
  }

  /** Before the first connection. */
  public void add(List<SiteConfig.Circuit> all) {
    for (SiteConfig.Circuit circuit : all) {
      String id = bridgeDeviceId + BEFORE_CIRCUIT + circuit.name();
      circuits.put(id, CircuitDevice.of(base, id, bridgeDeviceId, circuit));
    }
  }

  public EvseTopics.Follower follow(String evse) {
    EvseDevice device = requireNonNull(evses.get(idOf(evse)));
    return new EvseTopics.Follower() {
      @Override
      public void info(Info info) {
        update(device, () -> device.learn(info));
      }

      @Override
      public void telemetry(Telemetry telemetry) {
        MeterReading meter = telemetry.meter();
        update(device, () -> meter != null && device.learn(meter.temperaturesC()));
      }
    };
  }

  private synchronized void update(EvseDevice device, BooleanSupplier change) {
    if (change.getAsBoolean()) {
      announce(device);
    }
  }

  @Override
  public List<String> filters() {
    return List.of(devicesTopic + "+" + CONFIG, config.statusTopic());
  }

  @Override
  public void connected() {
    synchronized (this) {
      everConnected = true;
      published.clear();
      publish(new Content(bridgeDevice(), Map.of()));
      circuits.values().forEach(device -> publish(new Content(device, Map.of())));
    }
    // One at a time, so that no control thread waits for all of them.
    evses.values().forEach(device -> update(device, () -> true));
  }

  @Override
  public boolean takes(Incoming message) {
    String topic = message.topic();
    if (topic.equals(config.statusTopic())) {
      if (!message.replayed() && message.text().equals("online")) {
        connected();
        repeatState.run();
      }
      return true;
    }
    if (!topic.startsWith(devicesTopic) || !topic.endsWith(CONFIG)) {
      return false;
    }
    if (message.replayed() && topic.startsWith(devicesTopic + OURS)) {
      reconcile(
          topic.substring(devicesTopic.length(), topic.length() - CONFIG.length()),
          Announcement.read(message.text()));
    }
    return true;
  }

  private void reconcile(String id, Announcement earlier) {
    EvseDevice device = evses.get(id);
    if (device != null) {
      update(
          device,
          () -> {
            device.learn(earlier);
            return true;
          });
      return;
    }
    if (id.startsWith(bridgeDeviceId + BEFORE_CIRCUIT)) {
      reconcileCircuit(id, earlier);
    }
    // Never a device under another bridge's id: that bridge may only be stopped.
    if (id.startsWith(idOf(""))) {
      remove(id);
      String evse = id.substring(idOf("").length());
      if (Names.isEvse(evse)
          && earlier.availability().contains(Topic.AVAILABILITY.under(base, evse))) {
        EvseTopics.clear(base, evse, out);
      }
    }
  }

  private synchronized void reconcileCircuit(String id, Announcement earlier) {
    Device device = circuits.get(id);
    if (device != null) {
      publish(new Content(device, device.lacking(earlier.platforms())));
      return;
    }
    remove(id);
    String circuit = id.substring((bridgeDeviceId + BEFORE_CIRCUIT).length());
    if (Names.isLevel(circuit)
        && earlier.availability().contains(Topic.BRIDGE_AVAILABILITY.under(base))) {
      out.accept(Outgoing.announcement(Topic.CIRCUIT_STATE.under(base, circuit), () -> ""));
    }
  }

  private void remove(String id) {
    out.accept(Outgoing.announcement(devicesTopic + id + CONFIG, () -> ""));
  }

  /** For a bridge that will never be back. */
  public void withdraw() {
    evses.keySet().forEach(this::remove);
    circuits.keySet().forEach(this::remove);
    remove(bridgeDeviceId);
  }

  private void announce(EvseDevice evse) {
    Device device = everConnected ? evse.describe() : null;
    if (device != null) {
      publish(new Content(device, evse.goneFrom(device)));
    }
  }

  /** Leaving an entity out does not remove it: it has to be named once, with nothing in it. */
  private void publish(Content content) {
    Device device = content.device();
    if (content.equals(published.put(device.id(), content))) {
      return;
    }
    String topic = devicesTopic + device.id() + CONFIG;
    if (!content.gone().isEmpty()) {
      out.accept(
          Outgoing.announcement(topic, () -> device.message(bridge.version(), content.gone())));
    }
    out.accept(Outgoing.announcement(topic, () -> device.message(bridge.version(), Map.of())));
  }

  private Device bridgeDevice() {
    var details = new LinkedHashMap<String, String>();
    details.put("name", "evse2mqtt " + bridge.bridgeId());
    details.put("model", "evse2mqtt");
    details.put("sw_version", bridge.version());
    Entity storage =
        Entity.of("binary_sensor", "storage", "Storage")
            .readsFlag(
                Topic.BRIDGE_HEALTH.under(base),
                "value_json.store_error is string or value_json.damaged_files | length > 0")
            .shows("problem")
            .diagnostic();
    return new Device(
        bridgeDeviceId, details, List.of(Topic.BRIDGE_AVAILABILITY.under(base)), List.of(storage));
  }
}
