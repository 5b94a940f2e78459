package evse2mqtt.integration.ocpp;

import static evse2mqtt.integration.ocpp.json.Compose.object;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.charging.Moment;
import evse2mqtt.cli.Boards;
import evse2mqtt.config.ConfigReader;
import evse2mqtt.config.OcppConfig;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlFile;
import evse2mqtt.evse.Rig;
import evse2mqtt.integration.ocpp.point.ChargePoint;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.store.TestDocuments;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A charge point on a fake clock, between a scripted backend and real EVSEs with simulated boards.
 * Only the sockets are missing.
 */
final class Bench {
  static final String WITH_CARDS = "authorization: required";
  private static final Duration STEP = ofMillis(250);

  private record Message(String topic, String payload, boolean retained) {}

  final ScriptedBackend backend = new ScriptedBackend();
  final Map<String, Rig> rigs = new LinkedHashMap<>();
  final List<String> commands = new ArrayList<>();
  TestDocuments disk = new TestDocuments();

  /** Which payloads never reach the charge point. */
  Predicate<String> lost = payload -> false;

  private final Map<String, String> retained = new LinkedHashMap<>();
  private final Queue<Message> toPoint = new ArrayDeque<>();
  private final Set<String> dead = new HashSet<>();
  private ChargePoint point;
  private Moment now = new Moment(0, Instant.parse("2026-01-01T00:00:04Z"));
  private boolean backendUp = true;
  private boolean brokerUp = true;
  private int runs;

  /** One Yeti, named garage, and a charge point that the backend has accepted. */
  static Bench running(String settings) {
    return new Bench().evse("garage", "v2", settings).start("");
  }

  /** As {@link #running}, in transaction 101 of the idTag CARD. */
  static Bench charging() {
    return running(WITH_CARDS).charge("CARD");
  }

  /** Adds one, or replaces one by a bridge that has lost its data. */
  Bench evse(String name, String variant, String settings) {
    return evse(name, Rig.unattended(variant, settings), Rig::startBridge);
  }

  Bench evse(String name, Rig rig, Consumer<Rig> startBridge) {
    rigs.put(name, rig);
    rig.stepWallClock(Duration.between(rig.now().wall(), now.wall()).minusSeconds(3));
    rig.subscribe(
        (topic, payload) ->
            publish(topic.replace("garage", name), payload.replace("garage", name)));
    publish("base/bridge/info", object("evses", rigs.keySet()).toString());
    publish("base/bridge/availability", "online");
    startBridge.accept(rig);
    rig.advance(ofSeconds(3));
    return this;
  }

  Rig garage() {
    return rigs.get("garage");
  }

  void publish(String topic, String payload) {
    if (!topic.matches(".*/(event|result|board/.*)")) {
      retained.put(topic, payload);
    }
    if (point != null && brokerUp && !topic.contains("/board/") && !lost.test(payload)) {
      toPoint.add(new Message(topic, payload, false));
    }
  }

  /**
   * Starts the process anew, with only what is on its disk.
   *
   * @param settings more keys of the section, each with a comma before it
   */
  Bench start(String settings) {
    kill();
    try {
      OcppConfig config = config("ws://localhost/ocpp", settings);
      var setup = new ChargePoint.Setup(config, "1.0", "run" + ++runs);
      point = new ChargePoint(setup, backend, this::command, disk.open(), () -> now);
      point.start();
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
    return brokerUp(brokerUp).backendUp(backendUp);
  }

  static OcppConfig config(String url, String settings) {
    String yaml =
        "mqtt: {base_topic: base}\nevses: {unused: {board: yeti, link: sim, max_current_a: 6}}\n"
            + "ocpp: {url: '%s', charge_point_id: CP1%s}".formatted(url, settings);
    try {
      return new ConfigReader(Boards.ALL, Map.of())
          .read(YamlFile.parse("bench", yaml), Path.of(""))
          .ocpp();
    } catch (ConfigException e) {
      throw new IllegalStateException(e);
    }
  }

  Bench kill() {
    point = null;
    toPoint.clear();
    backend.toPoint.clear();
    return this;
  }

  private void command(String topic, String payload) {
    String[] levels = topic.split("/");
    commands.add(levels[3]);
    if (brokerUp && !dead.contains(levels[1])) {
      byte[] bytes = payload.replace(levels[1], "garage").getBytes(UTF_8);
      rigs.get(levels[1])
          .deliver(new Incoming(topic.replace(levels[1], "garage"), bytes, false, null, null));
    }
  }

  Bench brokerUp(boolean up) {
    brokerUp = up;
    toPoint.clear();
    if (up) {
      retained.forEach((topic, payload) -> toPoint.add(new Message(topic, payload, true)));
    } else {
      point.brokerLost();
    }
    return settle();
  }

  Bench backendUp(boolean up) {
    backendUp = up;
    backend.toPoint.clear();
    if (point != null && up) {
      point.backendOpened();
    } else if (point != null) {
      point.backendClosed();
    }
    return settle();
  }

  Bench killBridge() {
    garage().killBridge();
    dead.add("garage");
    publish("base/bridge/availability", "offline");
    return settle();
  }

  Bench restartBridge() {
    dead.remove("garage");
    publish("base/bridge/availability", "online");
    garage().startBridge();
    return settle();
  }

  Bench settle() {
    while (point != null && !(toPoint.isEmpty() && backend.toPoint.isEmpty())) {
      Message message = toPoint.poll();
      if (message != null) {
        point.fromBroker(message.topic, message.payload, message.retained);
      } else {
        point.fromBackend(backend.toPoint.remove());
      }
    }
    if (backend.hungUp) {
      backend.hungUp = false;
      backendUp(true);
    }
    return this;
  }

  Bench advance(Duration time) {
    for (long i = time.dividedBy(STEP); i > 0; i--) {
      now = now.plus(STEP);
      rigs.values().forEach(rig -> rig.advance(STEP));
      settle();
      if (point != null) {
        point.step();
      }
    }
    return settle();
  }

  Bench seconds(int seconds) {
    return advance(ofSeconds(seconds));
  }

  /** For the charge point alone, which saves simulating the boards. They seem silent afterwards. */
  Bench skip(Duration time) {
    now = now.plus(time);
    point.step();
    return settle();
  }

  Bench until(BooleanSupplier condition) {
    for (int i = 0; !condition.getAsBoolean(); i++) {
      assertThat(i).as("It never happened: %s", garage().state()).isLessThan(400);
      advance(STEP);
    }
    return this;
  }

  /** Of the charge point and the bridge alike. */
  Bench stepClock(Duration by) {
    now = new Moment(now.monotonicNanos(), now.wall().plus(by));
    rigs.values().forEach(rig -> rig.stepWallClock(by));
    return this;
  }

  Instant wall() {
    return now.wall();
  }

  Bench card(String token) {
    garage().command("present_token", token);
    return settle();
  }

  Bench plug() {
    garage().sim("plug", "ordinary");
    return seconds(1);
  }

  Bench untilLive() {
    return until(() -> garage().outlet().live()).seconds(2);
  }

  Bench charge(String token) {
    return plug().card(token).untilLive();
  }

  /** A whole session that somebody else authorises. */
  Bench visit(String token) {
    garage().command("authorize", token);
    return plug().untilLive().unplug();
  }

  Bench unplug() {
    garage().sim("unplug");
    return untilEnded().seconds(1);
  }

  Bench untilEnded() {
    return until(() -> garage().text("session_id").equals("null"));
  }

  /** The backend's call, and the whole frame that answers it. */
  JsonArray frame(String action, String payload) {
    String id = backend.ask(action, payload);
    settle().until(() -> backend.replies.containsKey(id));
    return backend.replies.get(id);
  }

  JsonObject call(String action, String payload) {
    JsonArray frame = frame(action, payload);
    assertThat(frame.get(0).getAsInt()).as("%s", frame).isEqualTo(3);
    return frame.get(2).getAsJsonObject();
  }

  String status(String action, String payload) {
    return call(action, payload).get("status").getAsString();
  }

  /** A call that must be accepted. */
  Bench order(String action, String payload) {
    assertThat(status(action, payload)).as("%s %s", action, payload).isEqualTo("Accepted");
    return this;
  }

  Bench set(String key, Object value) {
    return order("ChangeConfiguration", "{'key': '%s', 'value': '%s'}".formatted(key, value));
  }

  /** The limit of the source ocpp, as the bridge shows it; null if there is none. */
  JsonObject limit(String evse) {
    return rigs.get(evse).state().getAsJsonArray("limits").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(limit -> limit.get("source").getAsString().equals("ocpp"))
        .findFirst()
        .orElse(null);
  }

  Double limitA() {
    return limit("garage") == null ? null : limit("garage").get("current_a").getAsDouble();
  }
}
