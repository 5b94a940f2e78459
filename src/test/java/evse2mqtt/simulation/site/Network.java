package evse2mqtt.simulation.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Outgoing;
import evse2mqtt.mqtt.Topic;
import evse2mqtt.simulation.Dice;
import evse2mqtt.simulation.Timeline;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The broker, and each bridge's line to it. What arrives keeps its order, as in MQTT. */
final class Network {
  private static final int CONNECTING_TAKES = 500;

  /** One bridge's line. */
  static final class Line {
    int delay = 5;

    /** Of all but retained state, which is lost only with the connection. */
    int lossPercent;

    private boolean cut;
    private long connection;
    private Predicate<String> subscribed;
    private long lastUp;
    private long lastDown;
  }

  private final Timeline timeline;
  private final Dice dice;
  private final Map<Host, Line> lines = new LinkedHashMap<>();
  private final Map<String, Supplier<String>> retained = new LinkedHashMap<>();
  private final Map<String, Supplier<String>> saved = new LinkedHashMap<>();
  private BiConsumer<String, Supplier<String>> witness = (topic, payload) -> {};
  private boolean up = true;
  private long crashes;

  Network(Timeline timeline, Dice dice) {
    this.timeline = timeline;
    this.dice = dice;
  }

  Line lineOf(Host host) {
    return lines.computeIfAbsent(host, key -> new Line());
  }

  void watch(BiConsumer<String, Supplier<String>> other) {
    witness = other;
  }

  void dial(Host host) {
    Line line = lineOf(host);
    hangUp(host);
    long connection = line.connection;
    timeline.after(
        CONNECTING_TAKES,
        () -> {
          if (line.connection == connection && up && !line.cut && host.isRunning()) {
            connect(host, line);
          }
        });
  }

  private void connect(Host host, Line line) {
    var known = new HashMap<String, Boolean>();
    Pattern filters =
        Pattern.compile(
            String.join("|", host.filters()).replace("+", "[^/]+").replace("/#", "(/.*)?"));
    line.subscribed = topic -> known.computeIfAbsent(topic, key -> filters.matcher(key).matches());
    host.wholeState().forEach(message -> send(host, message));
    retained.forEach((topic, payload) -> deliver(host, line, topic, payload, true));
  }

  /** What it has sent may still arrive. */
  void hangUp(Host host) {
    lineOf(host).connection++;
    lineOf(host).subscribed = null;
  }

  void cut(Host host, boolean on) {
    if (lineOf(host).cut != on) {
      lineOf(host).cut = on;
      dial(host);
    }
  }

  /** The broker writes what is retained to its disk. */
  void autosave() {
    saved.putAll(retained);
  }

  /** A broker that comes back has retained only what it last saved. */
  void setUp(boolean nowUp) {
    if (up != nowUp) {
      up = nowUp;
      crashes++;
      retained.clear();
      retained.putAll(saved);
      lines.keySet().forEach(this::dial);
    }
  }

  void send(Host host, Outgoing message) {
    Line line = lineOf(host);
    boolean isState = message.delivery() == Topic.Delivery.STATE;
    if (line.subscribed == null || (!isState && dice.percent(line.lossPercent))) {
      return;
    }
    long crashesBefore = crashes;
    line.lastUp = Math.max(line.lastUp, timeline.now() + line.delay);
    timeline.after(
        line.lastUp - timeline.now(),
        () -> {
          if (crashes == crashesBefore) {
            publish(message.topic(), message.payload(), message.delivery().retained());
          }
        });
  }

  void publish(String topic, Supplier<String> payload, boolean retain) {
    if (!up) {
      return;
    }
    if (retain) {
      retained.put(topic, payload);
    }
    witness.accept(topic, payload);
    lines.forEach((host, line) -> deliver(host, line, topic, payload, false));
  }

  private void deliver(
      Host host, Line line, String topic, Supplier<String> payload, boolean replayed) {
    if (line.subscribed == null || !line.subscribed.test(topic)) {
      return;
    }
    long connection = line.connection;
    line.lastDown = Math.max(line.lastDown, timeline.now() + line.delay);
    timeline.after(
        line.lastDown - timeline.now(),
        () -> {
          if (line.connection == connection) {
            host.hear(new Incoming(topic, payload.get().getBytes(UTF_8), replayed, null, null));
          }
        });
  }
}
