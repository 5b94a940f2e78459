package evse2mqtt.mqtt;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import evse2mqtt.charging.Answer;
import evse2mqtt.config.Names;
import evse2mqtt.config.yaml.Printable;
import evse2mqtt.evse.Request;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What all commands have in common, whoever they are for: how they are read and answered. */
final class Replies {
  private static final Logger LOG = LoggerFactory.getLogger(CommandRouter.class);
  private static final int MAX_ECHOED = 256;
  private static final int MAX_LEVELS = 128;
  private static final int MAX_LOGGED_TOPIC = 1024;

  private final String base;
  private final Consumer<Outgoing> out;

  Replies(String base, Consumer<Outgoing> out) {
    this.base = base;
    this.out = out;
  }

  /**
   * The EVSE or circuit, {@code command} or {@code sim}, the name and the source. A topic can have
   * 64 kB, and answers repeat these, so each is cut to where it is still too long to be valid.
   */
  static String[] levels(String under, Incoming message) {
    String[] levels = message.topic().substring(under.length() + 1).split("/", 4);
    Arrays.setAll(levels, i -> Printable.cut(levels[i], Names.MAX_LEVEL_LENGTH));
    return levels;
  }

  static void refuseIfReplayed(Incoming message) throws BadCommandException {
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
  }

  /**
   * @param addressee the levels between the base topic and {@code result}
   */
  Consumer<Answer> to(Incoming request, String addressee, String command, Payload payload) {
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
      out.accept(new Outgoing(Topic.RESULT.under(base, addressee), delivery, json));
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
