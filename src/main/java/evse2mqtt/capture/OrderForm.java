package evse2mqtt.capture;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import evse2mqtt.charging.everest.Order;
import evse2mqtt.json.Lenient;
import java.time.Duration;
import java.util.Locale;

/** One of EVerest's orders in a capture. The constants' names are part of the format. */
final class OrderForm {
  static final String KEY = "everest";

  private OrderForm() {}

  static void write(Order order, JsonObject json) {
    if (order instanceof Order.Heartbeat beat) {
      json.addProperty(KEY, "heartbeat");
      json.addProperty("count", beat.count());
    } else if (order instanceof Order.Pwm pwm) {
      json.addProperty(KEY, "pwm");
      json.addProperty("percent", pwm.percent());
    } else if (order instanceof Order.Replug replug) {
      json.addProperty(KEY, "replug");
      json.addProperty("length_ms", replug.length().toMillis());
    } else if (order instanceof Order.Request request) {
      json.addProperty(KEY, request.subject().name().toLowerCase(Locale.ROOT));
      json.addProperty("reply_to", request.replyTo());
      json.addProperty("token", request.token() == null ? null : Redaction.OTHER);
    } else {
      json.addProperty(KEY, ((Order.Plain) order).name().toLowerCase(Locale.ROOT));
    }
  }

  static Order read(JsonObject json) {
    String word = json.get(KEY).getAsString();
    String constant = word.toUpperCase(Locale.ROOT);
    return switch (word) {
      case "heartbeat" ->
          new Order.Heartbeat(
              json.get("count") instanceof JsonPrimitive count ? count.getAsLong() : null);
      case "pwm" -> new Order.Pwm(json.get("percent").getAsDouble());
      case "replug" -> new Order.Replug(Duration.ofMillis(json.get("length_ms").getAsInt()));
      default ->
          json.has("reply_to")
              ? new Order.Request(
                  Order.Subject.valueOf(constant),
                  Lenient.text(json, "reply_to"),
                  Lenient.text(json, "token"))
              : Order.Plain.valueOf(constant);
    };
  }
}
