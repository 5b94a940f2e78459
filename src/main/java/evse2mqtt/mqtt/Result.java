package evse2mqtt.mqtt;

import static evse2mqtt.mqtt.Json.text;
import static evse2mqtt.mqtt.Json.word;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import evse2mqtt.charging.Answer;
import org.jspecify.annotations.Nullable;

/** The one shape in which every command is answered. */
public record Result(String command, JsonElement id, JsonElement value, Answer answer) {
  public static final Shape<Result> SHAPE =
      Shape.<Result>of()
          .key("command", "text", "Its name, without the source.", r -> text(r.command()))
          .key("id", "any?", "The caller's `id`, unchanged.", Result::id)
          .key(
              "outcome",
              "text",
              "`applied`, `limited` or `refused`.",
              r -> word(r.answer().outcome()))
          .key(
              "value",
              "any?",
              "The value as it was understood. Tokens are not repeated.",
              Result::value)
          .key(
              "effective",
              "any?",
              "What now holds, in the unit of the value.",
              r -> effective(r.answer().effective()))
          .key(
              "reason",
              "text?",
              "Why it was refused, or the source that limits it.",
              r -> text(r.answer().reason()))
          .key("message", "text", "The same for people.", r -> text(r.answer().message()));

  String json() {
    return SHAPE.write(this).toString();
  }

  private static JsonElement effective(Answer.@Nullable Value value) {
    if (value instanceof Answer.Quantity quantity) {
      return Json.number(quantity.value());
    }
    if (value instanceof Answer.Flag flag) {
      return Json.flag(flag.value());
    }
    if (value instanceof Answer.SessionPage page) {
      var json = new JsonObject();
      json.add("sessions", Json.array(page.sessions(), EvsePayloads.SESSION::write));
      json.add("more", Json.flag(page.more()));
      return json;
    }
    return JsonNull.INSTANCE;
  }
}
