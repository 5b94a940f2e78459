package evse2mqtt.integration.ocpp.tree;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.Names;
import evse2mqtt.config.yaml.Printable;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.json.Violation;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sorts the messages of one base topic, and matches answers to commands. */
public final class Tree {
  /** The last level of our commands, and so the name of our limit. */
  public static final String SOURCE = "ocpp";

  private static final Logger LOG = LoggerFactory.getLogger(Tree.class);
  private static final Duration ANSWER_WITHIN = Duration.ofSeconds(5);
  private static final int MAX_EVSES = 256;

  /** The broker. It does not wait. */
  public interface Publisher {
    void publish(String topic, String payload);
  }

  private record Asked(Consumer<Result> answered, Moment at) {}

  private final String base;
  private final Publisher broker;
  private final Supplier<Moment> clock;
  private final String run;
  private final Map<String, RemoteEvse> evses = new HashMap<>();
  private final Map<String, Asked> asked = new LinkedHashMap<>();
  private List<String> listed = List.of();
  private boolean online;
  private long commands;

  /**
   * @param run differs at each start, so that no answer is taken for another's
   */
  public Tree(String base, Publisher broker, Supplier<Moment> clock, String run) {
    this.base = base;
    this.broker = broker;
    this.clock = clock;
    this.run = run;
  }

  /** The first two also cover the bridge's own. */
  public static List<String> filters(String base) {
    return Stream.of("availability", "info", "state", "telemetry", "session", "event", "result")
        .map(topic -> base + "/+/" + topic)
        .toList();
  }

  public void received(String topic, String payload, boolean retained) {
    String[] levels = topic.substring(base.length() + 1).split("/", 2);
    try {
      if (levels[0].equals("bridge")) {
        ofBridge(levels[1], payload);
      } else if (Names.isEvse(levels[0]) && !payload.isEmpty()) {
        ofEvse(levels[0], levels[1], payload, retained);
      }
    } catch (Violation e) {
      LOG.warn("Ignoring a message on {}: {}", Printable.of(topic, 300), e.getMessage());
    }
  }

  private void ofBridge(String topic, String payload) {
    if (topic.equals("availability")) {
      if (payload.equals("online")) {
        online = true;
      } else {
        lost();
      }
    } else if (topic.equals("info") && !payload.isEmpty()) {
      listed =
          Fields.of(Fields.parse(payload)).list("evses", Fields::text).stream()
              .filter(Names::isEvse)
              .toList();
    }
  }

  private void ofEvse(String name, String topic, String payload, boolean retained) {
    boolean hasRoom = evses.size() < MAX_EVSES || evses.containsKey(name);
    if (!hasRoom || topic.equals("availability") || (retained && topic.equals("event"))) {
      return;
    }
    Fields json = Fields.of(Fields.parse(payload));
    if (!topic.equals("result")) {
      evse(name).received(topic, json);
    } else if (json.json().get("id") instanceof JsonPrimitive id
        && asked.containsKey(id.getAsString())) {
      Result result = Result.of(json);
      requireNonNull(asked.remove(id.getAsString())).answered().accept(result);
    }
  }

  /** The broker or the bridge has gone. */
  public void lost() {
    online = false;
    evses.values().forEach(RemoteEvse::forgetState);
  }

  public void step() {
    for (Map.Entry<String, Asked> entry : List.copyOf(asked.entrySet())) {
      Asked command = entry.getValue();
      if (clock.get().isAtLeast(ANSWER_WITHIN, command.at())) {
        asked.remove(entry.getKey());
        command.answered().accept(Result.NONE);
      }
    }
  }

  void send(String evse, String command, JsonObject payload, Consumer<Result> answered) {
    String id = SOURCE + "-" + run + "-" + ++commands;
    payload.addProperty("id", id);
    asked.put(id, new Asked(answered, clock.get()));
    broker.publish(String.join("/", base, evse, "command", command, SOURCE), payload.toString());
  }

  boolean isOnline() {
    return online;
  }

  /** The bridge's EVSEs, in its own order; empty while it is not heard. */
  public List<String> listed() {
    return online ? listed : List.of();
  }

  public RemoteEvse evse(String name) {
    return evses.computeIfAbsent(name, any -> new RemoteEvse(name, this, clock));
  }
}
