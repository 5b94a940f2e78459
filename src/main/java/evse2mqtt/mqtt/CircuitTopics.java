package evse2mqtt.mqtt;

import static evse2mqtt.mqtt.Json.amperes;
import static evse2mqtt.mqtt.Json.array;
import static evse2mqtt.mqtt.Json.text;
import static evse2mqtt.mqtt.Json.word;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Answer;
import evse2mqtt.charging.Limit;
import evse2mqtt.charging.Moment;
import evse2mqtt.config.yaml.Kind;
import evse2mqtt.site.Circuit;
import evse2mqtt.site.CircuitState;
import evse2mqtt.site.Load;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The circuits' part of the topic tree. */
public final class CircuitTopics {
  public static final List<String> COMMANDS = List.of("set_current", "release");

  public static final Shape<CircuitState.Entry> EVSE =
      Shape.<CircuitState.Entry>of()
          .key("name", "text", "As configured.", e -> text(e.name()))
          .key(
              "status",
              "text",
              "`idle`: it wants nothing. `waiting`, `served`: it wants a share, and has none or"
                  + " one. `offline`: its board is not heard. `unreachable`: its bridge does not"
                  + " answer.",
              e -> word(e.standing()))
          .key(
              "share_a",
              "number",
              "What it was last granted, on each phase of the supply.",
              e -> amperes(e.share()))
          .key(
              "reserved_a",
              "list",
              "The most that it may be drawing.",
              e -> perPhase(e.reserved()));

  public static final Shape<CircuitState> STATE =
      Shape.<CircuitState>of()
          .key(
              "parent",
              "text?",
              "The circuit that feeds it, whose limits hold too.",
              s -> text(s.config().parent() == null ? null : s.config().parent().name()))
          .key("limit_a", "number", "The lowest limit.", s -> amperes(s.allowance().current()))
          .key("limited_by", "text", "Its source.", s -> text(s.allowance().binding().source()))
          .key(
              "limits",
              "list",
              "As an EVSE's: `installation`, `meter` for what is left on the fullest phase, and"
                  + " each source's.",
              s -> array(s.allowance().limits(), EvsePayloads.LIMIT::write))
          .key(
              "available_a",
              "list",
              "What the EVSEs may take together.",
              s -> perPhase(s.available()))
          .key(
              "reserved_a",
              "list",
              "The most that they may be drawing, with those of the circuits that it feeds.",
              s -> perPhase(s.reserved()))
          .key(
              "meter",
              "text?",
              "`ok`, `stale` or `malformed`; null if it has none.",
              s -> word(s.meter()))
          .key(
              "other_load_a",
              "list?",
              "What the meter shows beside the EVSEs: the peak of the last 20 s.",
              s -> perPhase(s.otherLoad()))
          .key("evses", "list", "Its own.", s -> array(s.evses(), EVSE::write));

  /** A command that has been understood, and where its answer goes. */
  public record Order(
      String circuit, BiFunction<Circuit, Moment, Answer> action, Consumer<Answer> reply) {}

  private final String base;
  private final String tree;
  private final List<String> circuits;
  private final Consumer<Outgoing> out;
  private final Replies replies;

  public CircuitTopics(String base, List<String> circuits, Consumer<Outgoing> out) {
    this.base = base;
    this.circuits = circuits;
    this.out = out;
    tree = base + "/circuit";
    replies = new Replies(base, out);
  }

  private static JsonElement perPhase(@Nullable Load load) {
    return load == null
        ? JsonNull.INSTANCE
        : array(List.of(0, 1, 2), phase -> amperes(new Amperes(load.on(phase))));
  }

  public void publish(CircuitState state, Instant at) {
    out.accept(
        new Outgoing(
            Topic.CIRCUIT_STATE.under(base, state.config().name()),
            Topic.CIRCUIT_STATE.delivery(),
            () -> STATE.write(state, at).toString()));
  }

  public String filter() {
    return Topic.CIRCUIT_COMMAND.under(base, "+") + "#";
  }

  /** Hands a command on, or refuses it. False if the message is none. */
  public boolean route(Incoming message, Consumer<Order> orders) {
    String[] levels =
        message.topic().startsWith(tree + "/") ? Replies.levels(tree, message) : new String[0];
    if (levels.length < 2 || !levels[1].equals("command")) {
      return false;
    }
    String name = levels.length > 2 ? levels[2] : "";
    Payload payload = Payload.of(message.payload());
    Consumer<Answer> reply = replies.to(message, "circuit/" + levels[0], name, payload);
    try {
      Replies.refuseIfReplayed(message);
      if (!circuits.contains(levels[0])) {
        throw new BadCommandException(
            "unknown_circuit",
            "There is no such circuit. This bridge has " + String.join(", ", circuits) + ".");
      }
      String source = levels.length > 3 ? levels[3] : Commands.DEFAULT_SOURCE;
      orders.accept(new Order(levels[0], parse(name, source, payload), reply));
    } catch (BadCommandException e) {
      reply.accept(e.answer());
    }
    return true;
  }

  private static BiFunction<Circuit, Moment, Answer> parse(
      String name, String source, Payload payload) throws BadCommandException {
    switch (name) {
      case "set_current" -> {
        payload.allowOnly("ttl_s", "fallback_a");
        Function<Moment, Limit> limit = LimitPayload.current(payload, source);
        return (circuit, now) -> circuit.setLimit(limit.apply(now), now);
      }
      case "release" -> {
        LimitPayload.checkSource(source);
        payload.requirePress();
        return (circuit, now) -> circuit.release(source);
      }
      default ->
          throw new BadCommandException(
              "unknown_command",
              "A circuit has no such command. Use " + Kind.oneOf(COMMANDS) + ".");
    }
  }
}
