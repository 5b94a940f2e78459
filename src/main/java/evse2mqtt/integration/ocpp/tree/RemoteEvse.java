package evse2mqtt.integration.ocpp.tree;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.yaml.Printable;
import evse2mqtt.integration.ocpp.json.Fields;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One EVSE: the last that was heard of it, and the way to command it. */
public final class RemoteEvse {
  private static final Logger LOG = LoggerFactory.getLogger(RemoteEvse.class);

  /** The state is repeated every 10 s. */
  private static final Duration STALE_AFTER = Duration.ofSeconds(35);

  /** Events are replayed after an outage, when whoever held that card has long gone. */
  private static final Duration CARD_COUNTS_FOR = Duration.ofSeconds(20);

  private record Event(long seq, Instant at) {}

  private final String name;
  private final Tree tree;
  private final Supplier<Moment> clock;
  private final Map<String, String> refusals = new HashMap<>();
  private Consumer<String> cards = token -> {};
  private @Nullable Info info;
  private @Nullable State state;
  private @Nullable Moment stateAt;
  private @Nullable Moment sessionSince;
  private Telemetry telemetry = Telemetry.UNKNOWN;
  private @Nullable Session session;
  private @Nullable Event lastCard;

  RemoteEvse(String name, Tree tree, Supplier<Moment> clock) {
    this.name = name;
    this.tree = tree;
    this.clock = clock;
  }

  void received(String topic, Fields json) {
    switch (topic) {
      case "info" -> info = Info.of(json);
      case "state" -> take(State.of(json));
      case "telemetry" -> telemetry = Telemetry.of(json);
      case "session" -> session = Session.of(json);
      case "event" -> event(json);
      default -> {}
    }
  }

  private void take(State next) {
    stateAt = clock.get();
    if (state == null || !Objects.equals(state.sessionId(), next.sessionId())) {
      sessionSince = stateAt;
    }
    state = next;
  }

  private void event(Fields json) {
    if (!json.text("type").equals("token_presented")) {
      return;
    }
    var event = new Event(json.whole("seq"), json.time("at"));
    if (lastCard != null && event.seq() <= lastCard.seq() && !event.at().isAfter(lastCard.at())) {
      return;
    }
    lastCard = event;
    if (state != null && event.at().plus(CARD_COUNTS_FOR).isAfter(state.at())) {
      cards.accept(json.text("token"));
    }
  }

  void forgetState() {
    stateAt = null;
  }

  public void onCard(Consumer<String> listener) {
    cards = listener;
  }

  public String name() {
    return name;
  }

  /** Null while the bridge is not heard. */
  public @Nullable State state() {
    boolean current = tree.isOnline() && !clock.get().isAtLeast(STALE_AFTER, stateAt);
    return current && info != null ? state : null;
  }

  /** Whether the state's {@code session_id}, or its lack of one, has stood for that long. */
  public boolean sessionIdStoodFor(Duration time) {
    return clock.get().isAtLeast(time, sessionSince);
  }

  public Telemetry telemetry() {
    return state() == null ? Telemetry.UNKNOWN : telemetry;
  }

  public @Nullable Info info() {
    return info;
  }

  /** The running or last one. It may be old. */
  public @Nullable Session session() {
    return session;
  }

  /** Whether that command could be carried out now. */
  public boolean takes(String command) {
    return state() != null && !lacks(command);
  }

  /** Whether it is known never to take that command. */
  public boolean lacks(String command) {
    return info != null && !info.commands().contains(command);
  }

  public void send(String command, JsonObject payload) {
    send(command, payload, result -> {});
  }

  /**
   * @param answered is called once, and never before this returns
   */
  public void send(String command, JsonObject payload, Consumer<Result> answered) {
    tree.send(
        name,
        command,
        payload,
        result -> {
          if (result.taken()) {
            refusals.remove(command);
          } else if (!result.message().equals(refusals.put(command, result.message()))) {
            LOG.warn("{} has not taken {}. {}", name, command, Printable.of(result.message(), 200));
          }
          answered.accept(result);
        });
  }
}
