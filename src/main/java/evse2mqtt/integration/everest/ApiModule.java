package evse2mqtt.integration.everest;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.json.Lenient;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One module of EVerest's versioned API. {@code e2m} goes from EVerest to its client, and {@code
 * m2e} back.
 *
 * @param type the module's name without {@code _API}
 * @param id its key in EVerest's configuration
 */
public record ApiModule(String type, String id) {
  private static final Pattern REPLY = Pattern.compile("reply/[\\w-]{1,64}");

  public String e2m(String name) {
    return topic("e2m", name);
  }

  public String m2e(String name) {
    return topic("m2e", name);
  }

  /** What follows {@code e2m/}; null if the topic is another's. */
  public @Nullable String e2mName(String topic) {
    return after(e2m(""), topic);
  }

  /** What follows {@code m2e/}; null if the topic is another's. */
  public @Nullable String m2eName(String topic) {
    return after(m2e(""), topic);
  }

  /** A client's sign of life. Never {@code false}, which would end the supervision for good. */
  public EverestMessage check() {
    return new EverestMessage(m2e("communication_check"), "true");
  }

  /**
   * A client's request. The answer comes as {@code e2m/reply/<replyId>}.
   *
   * @param argument null if it takes none
   */
  public EverestMessage request(String name, String replyId, @Nullable JsonElement argument) {
    var headers = new JsonObject();
    headers.addProperty("replyTo", e2m("reply/" + replyId));
    var request = new JsonObject();
    request.add("headers", headers);
    if (argument != null) {
      request.add("payload", argument);
    }
    return EverestMessage.of(m2e(name), request);
  }

  /**
   * The answer to one of EVerest's requests. Null unless it is wanted where EVerest wants its
   * answers, or a caller could make the bridge publish to topics that the caller itself may not.
   */
  public @Nullable EverestMessage reply(EverestMessage request, JsonElement value) {
    String replyTo = Lenient.text(request.json(), "headers", "replyTo");
    String name = replyTo == null ? null : m2eName(replyTo);
    return name != null && REPLY.matcher(name).matches()
        ? EverestMessage.of(m2e(name), value)
        : null;
  }

  private String topic(String direction, String name) {
    return "everest_api/1/" + type + "/" + id + "/" + direction + "/" + name;
  }

  private static @Nullable String after(String start, String topic) {
    return topic.startsWith(start) ? topic.substring(start.length()) : null;
  }
}
