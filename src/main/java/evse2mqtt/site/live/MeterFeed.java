package evse2mqtt.site.live;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Moment;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.site.Circuit;
import evse2mqtt.site.Load;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one phase of a grid meter from somebody else's topic. */
final class MeterFeed {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?\\d{1,9}(\\.\\d{0,20})?([eE][+-]?\\d{1,3})?");

  /** More is no current in amperes. */
  private static final double MOST_A = 10_000;

  private final Circuit circuit;
  private final int phase;
  private final List<String> path;
  private final Mailbox mailbox = new Mailbox();

  MeterFeed(Circuit circuit, int phase, List<String> path) {
    this.circuit = circuit;
    this.phase = phase;
    this.path = path;
  }

  /** What the broker had retained may be of any age. */
  void hear(Incoming message) {
    if (!message.replayed()) {
      mailbox.put(message);
    }
  }

  void pass(Moment now) {
    Mailbox.Letter letter = mailbox.take();
    if (letter != null) {
      circuit.read(phase, currentIn(letter.payload().get()), now);
    }
  }

  private @Nullable Amperes currentIn(String payload) {
    JsonElement json;
    try {
      json = JsonParser.parseString(payload);
    } catch (JsonParseException e) {
      return null;
    }
    for (String step : path) {
      json = inside(json, step);
    }
    if (json instanceof JsonArray all && all.size() == Load.PHASES) {
      json = all.get(phase);
    }
    String text = json instanceof JsonPrimitive value ? value.getAsString().strip() : "";
    double amperes = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    return Math.abs(amperes) <= MOST_A ? Amperes.of(amperes) : null;
  }

  private static JsonElement inside(JsonElement json, String step) {
    if (json instanceof JsonObject object) {
      return requireNonNullElse(object.get(step), JsonNull.INSTANCE);
    }
    return json instanceof JsonArray list
            && step.matches("\\d{1,9}")
            && Integer.parseInt(step) < list.size()
        ? list.get(Integer.parseInt(step))
        : JsonNull.INSTANCE;
  }
}
