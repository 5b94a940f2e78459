package evse2mqtt.integration.everest.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;

import evse2mqtt.evse.Rig;
import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.SimAction;
import evse2mqtt.sim.Simulator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** An EVerest that says what a test gives it, repeats what a real one would, and obeys nothing. */
final class ScriptedEverest implements Simulator {
  static final String OLDER = "everest_evse: evse_1";
  static final String VERSIONED = "everest_manager: manager_1; everest_limits: limits_1";
  static final String VAR = "everest_api/evse_1/var/";
  static final String E2M = "everest_api/1/evse_manager_consumer/manager_1/e2m/";
  static final String LIMITS_BEAT =
      "everest_api/1/external_energy_limits_consumer/limits_1/e2m/heartbeat";

  final Rig evse;

  /** All that the bridge has published. */
  final List<EverestMessage> heard = new ArrayList<>();

  /** By topic: what goes out every second, until it is removed. */
  final Map<String, String> repeated = new LinkedHashMap<>();

  private long nextRepeatMillis;

  /** It is heard, but has told nothing of its car. */
  ScriptedEverest(String settings) {
    if (settings.contains("everest_manager")) {
      repeated.put(E2M + "heartbeat", "{}");
      repeated.put(LIMITS_BEAT, "{}");
    } else {
      repeated.put(VAR + "session_info", "{\"state\":\"Unknown\"}");
    }
    evse = Rig.unattended("everest:current", this, settings).startBridge().advance(ofMillis(1100));
  }

  /** In the payload, ' stands for ". */
  ScriptedEverest say(String topic, String payload) {
    var message = new EverestMessage(topic, payload.replace('\'', '"'));
    if (topic.matches(".*(var/session_info|/powermeter)")) {
      repeated.put(topic, message.payload());
    }
    evse.inject(message.toLine());
    return this;
  }

  ScriptedEverest say(EverestMessage message) {
    return say(message.topic(), message.payload());
  }

  ScriptedEverest events(String... names) {
    for (String name : names) {
      say(E2M + "session_event", "{'event':'" + name + "'}");
    }
    return this;
  }

  /** The payloads on every topic that ends so. */
  List<String> heard(String ending) {
    return heard.stream()
        .filter(message -> message.topic().endsWith(ending))
        .map(EverestMessage::payload)
        .toList();
  }

  @Override
  public void receive(byte[] bytes) {
    heard.add(EverestMessage.ofLine(new String(bytes, UTF_8)));
  }

  @Override
  public void advanceTo(long millis, Consumer<byte[]> toHost) {
    if (millis >= nextRepeatMillis) {
      nextRepeatMillis += 1000;
      repeated.forEach((topic, text) -> toHost.accept(new EverestMessage(topic, text).toLine()));
    }
  }

  @Override
  public Outlet outlet() {
    return new Outlet(false, Outlet.Drive.FLOATING, 0, 0, 0, false, 0);
  }

  @Override
  public int boots() {
    return 1;
  }

  @Override
  public List<SimAction> actions() {
    return List.of();
  }

  @Override
  public String act(String action, String argument) {
    throw new IllegalArgumentException(action);
  }
}
