package evse2mqtt.mqtt;

import static evse2mqtt.mqtt.BadCommandException.badValue;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import evse2mqtt.board.BoardMessage;
import evse2mqtt.config.yaml.Printable;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A command's payload: a bare value, or an object with {@code value} and options. Bad text is never
 * read as zero, false or "no limit".
 */
final class Payload {
  private static final int MAX_BYTES = 4096;
  private static final int BYTES_PER_WEIGHT = 128;
  private static final int MAX_DEPTH = 8;
  private static final int MAX_ID_LENGTH = 256;
  private static final int MAX_TOKEN_LENGTH = 64;
  private static final int MAX_TEXT_LENGTH = 128;
  private static final double MAX_TTL_S = 366 * 86_400;

  /** Possessive, or thousands of digits would hold up the network thread. */
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,3})?");

  private static final Pattern PHASES = Pattern.compile("[13](\\.0*)?");
  private static final Pattern WITHHELD = Pattern.compile("(?i)|false|null");

  /** What automations write when their own input is missing. */
  private static final Set<String> NOTHING =
      Set.of("", "null", "nil", "none", "nan", "undefined", "unknown", "unavailable", "false");

  /** A bare value is held as an object with only {@code value}. */
  private final JsonObject object;

  private final int bytes;
  private final @Nullable String defect;
  private JsonElement understood = JsonNull.INSTANCE;

  private Payload(JsonObject object, int bytes, @Nullable String defect) {
    this.object = object;
    this.bytes = bytes;
    this.defect = defect;
  }

  /**
   * Never fails: a defect is reported when a value is asked for, which an emergency stop never is.
   */
  static Payload of(byte[] bytes) {
    var object = new JsonObject();
    if (bytes.length > MAX_BYTES) {
      return new Payload(object, 0, "The payload is over " + MAX_BYTES + " bytes.");
    }
    String defect = null;
    try {
      read(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), object);
    } catch (IOException | JsonParseException e) {
      // Gson has no exception of its own for this.
      defect =
          String.valueOf(e.getMessage()).contains("Nesting limit " + MAX_DEPTH)
              ? "The payload is nested over " + MAX_DEPTH + " deep."
              : "The payload is not valid JSON in UTF-8, or has a key twice.";
    }
    if (object.has("id") && object.get("id").toString().length() > MAX_ID_LENGTH) {
      object.remove("id");
      defect = "The id is over " + MAX_ID_LENGTH + " characters.";
    }
    return new Payload(object, bytes.length, defect);
  }

  static Payload of(JsonObject object) {
    return new Payload(object, 0, null);
  }

  private static void read(String marked, JsonObject into) throws IOException {
    String text = marked.substring(marked.startsWith("\uFEFF") ? 1 : 0).strip();
    if (text.startsWith("{") || text.startsWith("[") || text.startsWith("\"")) {
      readJson(text, into);
    } else {
      into.addProperty("value", text);
    }
  }

  private static void readJson(String text, JsonObject into) throws IOException {
    var reader = new JsonReader(new StringReader(text));
    reader.setStrictness(Strictness.STRICT);
    reader.setNestingLimit(MAX_DEPTH);
    if (reader.peek() == JsonToken.BEGIN_OBJECT) {
      reader.beginObject();
      while (reader.hasNext()) {
        if (into.asMap().put(reader.nextName(), JsonParser.parseReader(reader)) != null) {
          throw new JsonParseException("duplicate key");
        }
      }
      reader.endObject();
    } else {
      into.add("value", JsonParser.parseReader(reader));
    }
    if (reader.peek() != JsonToken.END_DOCUMENT) {
      throw new JsonParseException("trailing text");
    }
  }

  boolean isDefective() {
    return defect != null;
  }

  /** How many commands it counts as against the rate limit. */
  int weight() {
    return 1 + Math.max(0, bytes - 1) / BYTES_PER_WEIGHT;
  }

  /** Whether {@link #flag} has read it as false. */
  boolean saidFalse() {
    return understood.equals(Json.flag(false));
  }

  JsonObject asObject() {
    return object;
  }

  JsonElement id() {
    return requireNonNullElse(object.get("id"), JsonNull.INSTANCE);
  }

  /** The value that was last read, for the answer. */
  JsonElement understood() {
    return understood;
  }

  /** A misspelt {@code ttl_s} must not make a limit that never lapses. */
  void allowOnly(String... options) throws BadCommandException {
    if (defect != null) {
      throw new BadCommandException("bad_payload", defect);
    }
    var known = new ArrayList<>(List.of("value", "id"));
    Collections.addAll(known, options);
    for (String key : object.keySet()) {
      if (!known.contains(key)) {
        throw new BadCommandException(
            "bad_payload",
            "Unknown key \""
                + Printable.of(key, MAX_TEXT_LENGTH)
                + "\". This command takes "
                + String.join(", ", known)
                + ".");
      }
    }
  }

  /** For a command without a value: anything but an empty payload, false or null. */
  void requirePress() throws BadCommandException {
    JsonElement value = object.get("value");
    boolean withheld =
        value != null
            && (value.isJsonNull()
                || (value.isJsonPrimitive() && WITHHELD.matcher(value.getAsString()).matches()));
    if (withheld) {
      throw badValue(
          "An empty payload, false and null are not taken as a command. Send PRESS or {}.");
    }
  }

  double number(double max, String unit) throws BadCommandException {
    double number = decimal("value", max, unit);
    understood = Json.number(number);
    return number;
  }

  @Nullable Double option(String key, double max, String unit) throws BadCommandException {
    return object.has(key) ? decimal(key, max, unit) : null;
  }

  @Nullable Duration ttl() throws BadCommandException {
    Double seconds = option("ttl_s", MAX_TTL_S, "s");
    if (seconds != null && seconds < 0.001) {
      throw badValue("ttl_s must be above 0. Leave it out for no time limit.");
    }
    return seconds == null ? null : Duration.ofMillis(Math.round(seconds * 1000));
  }

  private double decimal(String key, double max, String unit) throws BadCommandException {
    String text = scalar(key);
    double number = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    if (number >= 0 && number <= max) {
      return Math.abs(number);
    }
    throw badValue(
        "The " + key + " must be a plain number from 0 to " + (long) max + ", in " + unit + ".");
  }

  boolean flag() throws BadCommandException {
    boolean flag =
        switch (scalar("value").toLowerCase(Locale.ROOT)) {
          case "true", "on", "yes", "1" -> true;
          case "false", "off", "no", "0" -> false;
          default -> throw badValue("The value must be true or false; ON, OFF, 1 and 0 do too.");
        };
    understood = Json.flag(flag);
    return flag;
  }

  /** For an output: a boolean, or a brightness. */
  int percent() throws BadCommandException {
    return DECIMAL.matcher(scalar("value")).matches()
        ? (int) Math.ceil(number(100, "%"))
        : flag() ? 100 : 0;
  }

  int phases() throws BadCommandException {
    if (!PHASES.matcher(scalar("value")).matches()) {
      throw badValue("The value must be 1 or 3.");
    }
    int phases = (int) Double.parseDouble(scalar("value"));
    understood = Json.whole(phases);
    return phases;
  }

  String token() throws BadCommandException {
    String token = scalar("value");
    if (NOTHING.contains(token.toLowerCase(Locale.ROOT))
        || token.length() > MAX_TOKEN_LENGTH
        || !Printable.is(token)) {
      throw badValue(
          "The value must be a token: up to " + MAX_TOKEN_LENGTH + " printable characters.");
    }
    return token;
  }

  /** The value as text; null if there is none. */
  @Nullable String optionalText() throws BadCommandException {
    JsonElement value = object.get("value");
    if (value != null && (value.isJsonArray() || value.isJsonObject())) {
      throw badValue("The value must be text or a number.");
    }
    String text = scalar("value");
    if (text.isEmpty()) {
      return null;
    }
    if (text.length() > MAX_TEXT_LENGTH) {
      throw badValue("The value is over " + MAX_TEXT_LENGTH + " characters.");
    }
    understood = Json.text(text);
    return text;
  }

  /**
   * {@code message} and {@code fields}, in the payload itself or under its {@code value}; or a
   * line.
   */
  BoardMessage boardMessage() throws BadCommandException {
    JsonObject holder = object.get("value") instanceof JsonObject inner ? inner : object;
    if (holder.get("message") instanceof JsonPrimitive name
        && holder.get("fields") instanceof JsonObject fields) {
      understood = Json.text(Printable.cut(name.getAsString(), MAX_TEXT_LENGTH));
      return new BoardMessage(name.getAsString(), fields);
    }
    if (object.get("value") instanceof JsonPrimitive line && !line.getAsString().isEmpty()) {
      understood = Json.text(Printable.cut(line.getAsString(), MAX_TEXT_LENGTH));
      return BoardMessage.ofLine(line.getAsString());
    }
    throw badValue(
        "The payload must have \"message\" and \"fields\", as decode prints them, or be a line for"
            + " a board that speaks text.");
  }

  private String scalar(String key) {
    return object.get(key) instanceof JsonPrimitive primitive
        ? primitive.getAsString().strip()
        : "";
  }
}
