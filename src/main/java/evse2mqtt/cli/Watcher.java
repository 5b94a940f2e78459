package evse2mqtt.cli;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import evse2mqtt.config.MqttConfig;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Json;
import evse2mqtt.mqtt.Remote;
import evse2mqtt.mqtt.Topic;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Follows bridges on a broker, as any outside client could, and keeps a table of their EVSEs. */
final class Watcher {
  private static final int DEEPEST_BASE_TOPIC = 6;
  private static final Duration RETRY_EVERY = Duration.ofSeconds(1);
  private static final Duration REDRAW_EVERY = Duration.ofMillis(200);

  private final MqttConfig config;
  private final boolean anyBaseTopic;
  private final Screen screen;
  private final Map<String, Boolean> bridgesOnline = new HashMap<>();
  private final Map<String, JsonObject> states = new TreeMap<>();
  private final Map<String, JsonObject> telemetry = new HashMap<>();

  Watcher(MqttConfig config, boolean anyBaseTopic, PrintWriter out) {
    this.config = config;
    this.anyBaseTopic = anyBaseTopic;
    screen = new Screen(out, Screen.isTerminal());
  }

  /** Until termination. Only the first connection must succeed. */
  void run() throws IOException, InterruptedException {
    boolean wasConnected = false;
    do {
      try (var remote = new Remote(config)) {
        remote.connect();
        wasConnected = true;
        follow(remote);
      } catch (IOException e) {
        if (!wasConnected) {
          throw e;
        }
        screen.notice(e.getMessage() + " Trying again.");
      }
    } while (!screen.isGone() && !Termination.await(RETRY_EVERY));
  }

  private void follow(Remote remote) throws IOException, InterruptedException {
    bridgesOnline.clear();
    states.clear();
    telemetry.clear();
    Stream<String> bases =
        anyBaseTopic
            ? IntStream.range(0, DEEPEST_BASE_TOPIC).mapToObj(depth -> "+/".repeat(depth) + "+")
            : Stream.of(config.baseTopic());
    remote.subscribe(bases.map(Topic.BRIDGE_AVAILABILITY::under).toList());
    long connectedAt = System.nanoTime();
    while (!screen.isGone() && !Termination.await(Duration.ZERO)) {
      Incoming message = remote.next(REDRAW_EVERY);
      if (message != null) {
        take(message, remote);
      }
      if (!states.isEmpty()) {
        screen.show(states.keySet().stream().map(this::row).toList());
      } else if (System.nanoTime() - connectedAt > 3 * RETRY_EVERY.toNanos()) {
        screen.notice("No bridge is on " + config.url() + " yet.");
      }
    }
  }

  private void take(Incoming message, Remote remote) throws IOException, InterruptedException {
    String evse = parent(message.topic());
    String base = parent(evse);
    if (message.topic().equals(Topic.BRIDGE_AVAILABILITY.under(base))) {
      if (bridgesOnline.put(base, message.text().equals("online")) == null) {
        remote.subscribe(
            List.of(
                Topic.STATE.under(base, "+"),
                Topic.TELEMETRY.under(base, "+"),
                Topic.CIRCUIT_STATE.under(base, "+")));
      }
      return;
    }
    JsonObject payload = Json.object(message.text());
    if (message.topic().endsWith("/telemetry")) {
      telemetry.put(evse, payload);
    } else if (payload.has("iec_status") || Row.isCircuit(payload)) {
      states.put(evse, payload);
    } else {
      states.remove(evse);
    }
  }

  private Row row(String evse) {
    JsonObject state = requireNonNull(states.get(evse));
    String base = Row.isCircuit(state) ? parent(parent(evse)) : parent(evse);
    String name = base.equals(config.baseTopic()) ? evse.substring(base.length() + 1) : evse;
    if (!bridgesOnline.getOrDefault(base, false)) {
      return Row.ofAbsentBridge(name);
    }
    return Row.isCircuit(state)
        ? Row.ofCircuit(name, state)
        : Row.of(name, state, telemetry.getOrDefault(evse, new JsonObject()));
  }

  private static String parent(String topic) {
    return topic.substring(0, Math.max(0, topic.lastIndexOf('/')));
  }
}
