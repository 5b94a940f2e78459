package evse2mqtt.mqtt;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Answer;
import evse2mqtt.config.Names;
import evse2mqtt.evse.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes commands from the topic tree to their EVSE, and sees that each is answered once. */
public final class CommandRouter implements Consumer<Incoming> {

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

  private final String base;
  private final Map<String, Target> targets;
  private final Replies replies;

  public CommandRouter(String base, Map<String, Target> targets, Consumer<Outgoing> out) {
    this.base = base;
    this.targets = targets;
    replies = new Replies(base, out);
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
    String[] levels = Replies.levels(base, message);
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
    Consumer<Answer> reply = replies.to(message, evse, simulated ? "sim/" + name : name, payload);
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

  private Target target(String evse, Incoming message) throws BadCommandException {
    Replies.refuseIfReplayed(message);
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
}
