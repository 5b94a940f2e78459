package evse2mqtt.mqtt;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import evse2mqtt.charging.Answer;
import evse2mqtt.config.Names;
import evse2mqtt.config.yaml.Printable;
import evse2mqtt.evse.Request;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes commands from the topic tree to their EVSE, and sees that each is answered once. */
public final class CommandRouter implements Consumer<Incoming> {
  private static final Logger LOG = LoggerFactory.getLogger(CommandRouter.class);

  /**
   * One EVSE as commands see it.
   *
   * @param inbox must not block
   * @param feedback null unless its power stage is on the broker
   * @param simulator does an action with an argument, as {@code Simulator.act}; null for a real
   *     board
   */
  public record Target(
      Consumer<Request> inbox,
      @Nullable BinaryOperator<String> simulator,
      @Nullable Consumer<Incoming> feedback) {}

  private static final int MAX_ECHOED = 256;
  private static final int MAX_LEVELS = 128;
  private static final int MAX_LOGGED_TOPIC = 1024;

  private final String base;
  private final Map<String, Target> targets;
  private final Consumer<Outgoing> out;

  public CommandRouter(String base, Map<String, Target> targets, Consumer<Outgoing> out) {
    this.base = base;
    this.targets = targets;
    this.out = out;
  }

  public List<String> filters() {
    var filters =
        new ArrayList<>(
            List.of(Topic.COMMAND.under(base, "+") + "#", Topic.SIM.under(base, "+") + "#"));
    targets.forEach(
        (evse, target) -> {
          if (target.feedback() != null) {
            filters.add(Topic.FEEDBACK.under(base, evse));
          }
        });
    return filters;
  }

  @Override
  public void accept(Incoming message) {
    String[] levels = levels(message.topic());
    String evse = levels[0];
    if (Names.RESERVED.contains(evse)) {
      return;
    }
    if (levels[1].equals("power_stage")) {
      Optional.ofNullable(targets.get(evse))
          .map(Target::feedback)
          .ifPresent(stage -> stage.accept(message));
      return;
    }
    boolean simulated = levels[1].equals("sim");
    String name = levels.length > 2 ? levels[2] : "";
    Payload payload = Payload.of(message.payload());
    Consumer<Answer> reply = replyTo(message, evse, simulated ? "sim/" + name : name, payload);
    try {
      Target target = target(evse, message);
      if (simulated) {
        reply.accept(simulate(target, name, payload));
      } else {
        String source = levels.length > 3 ? levels[3] : Commands.DEFAULT_SOURCE;
        target.inbox().accept(Commands.named(name).request(payload, source, reply));
      }
    } catch (BadCommandException e) {
      reply.accept(e.answer());
    }
  }

  /**
   * The EVSE, {@code command} or {@code sim}, the name and the source. A topic can have 64 kB, and
   * answers repeat these, so each is cut to where it is still too long to be valid.
   */
  private String[] levels(String topic) {
    String[] levels = topic.substring(base.length() + 1).split("/", 4);
    Arrays.setAll(levels, i -> Printable.cut(levels[i], Names.MAX_LEVEL_LENGTH));
    return levels;
  }

  private Target target(String evse, Incoming message) throws BadCommandException {
    if (message.replayed()) {
      String topic = Printable.of(message.topic(), MAX_LOGGED_TOPIC).replace('\'', '?');
      String caution =
          topic.contains("/emergency_stop")
              ? " That counts as an emergency stop if the bridge is running."
              : "";
      LOG.warn(
          "Ignoring a retained command. Clear it with: mosquitto_pub -r -n -t '{}'{}",
          topic,
          caution.isEmpty() ? "" : " #" + caution);
      throw new BadCommandException(
          "retained",
          "The broker replayed this retained command. Clear it with an empty retained message."
              + caution);
    }
    Target target = targets.get(evse);
    if (target == null) {
      throw new BadCommandException(
          "unknown_evse",
          "There is no such EVSE. This bridge has " + String.join(", ", targets.keySet()) + ".");
    }
    return target;
  }

  private static Answer simulate(Target target, String action, Payload payload)
      throws BadCommandException {
    if (target.simulator() == null) {
      return Answer.unsupported("This EVSE is not simulated by the bridge.");
    }
    payload.allowOnly();
    String argument = requireNonNullElse(payload.optionalText(), "");
    try {
      // Buttons send PRESS where a person would send nothing.
      return Answer.applied(
          null,
          target.simulator().apply(action, argument.matches("(?i)press|true") ? "" : argument));
    } catch (IllegalArgumentException e) {
      return Answer.refused("bad_value", String.valueOf(e.getMessage()));
    }
  }

  private Consumer<Answer> replyTo(Incoming request, String evse, String command, Payload payload) {
    String responseTopic = mayAnswerDirectly(request) ? request.responseTopic() : null;
    ByteBuffer correlation = responseTopic == null ? null : request.correlation();
    // Thousands of answers can wait for the broker, and a tree takes forty times its text.
    String id = payload.id().toString();
    return answer -> {
      JsonElement value = payload.understood();
      Supplier<String> json =
          () -> new Result(command, JsonParser.parseString(id), value, answer).json();
      Topic.Delivery delivery =
          Request.BUSY.equals(answer.reason()) ? Topic.Delivery.REBUFF : Topic.Delivery.ANSWER;
      out.accept(new Outgoing(Topic.RESULT.under(base, evse), delivery, json));
      if (responseTopic != null) {
        out.accept(new Outgoing(responseTopic, delivery, json, correlation));
      }
    };
  }

  /**
   * Outside {@code reply/}, a caller could make the bridge publish where the caller itself may not.
   * Beyond the bounds, a broker may hang up on us.
   */
  private boolean mayAnswerDirectly(Incoming request) {
    String topic = request.responseTopic();
    String prefix = replyPrefix(base);
    return topic != null
        && topic.startsWith(prefix)
        && topic.length() - prefix.length() <= MAX_ECHOED
        && topic.chars().filter(c -> c == '/').count() < MAX_LEVELS
        && (request.correlation() == null || request.correlation().remaining() <= MAX_ECHOED);
  }

  static String replyPrefix(String base) {
    return Topic.REPLY.under(base).replace("#", "");
  }
}
