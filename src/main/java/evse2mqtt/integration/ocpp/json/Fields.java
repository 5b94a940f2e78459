package evse2mqtt.integration.ocpp.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import evse2mqtt.integration.ocpp.json.Violation.Code;
import java.io.IOException;
import java.io.StringReader;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Somebody else's JSON object. Each accessor throws a {@link Violation} if its key is missing or of
 * another kind, so that nothing bad is read as zero or as "not given". Null counts as missing.
 */
public record Fields(JsonObject json) {
  private static final int MAX_DEPTH = 16;
  private static final Pattern TIME = Pattern.compile("\\d{4}-[-+:.\\dTtZz]{1,40}");

  /** An offset can carry a time beyond the years of four digits, which could not be read back. */
  private static final Instant FIRST = Instant.parse("0000-01-01T00:00:00Z");

  private static final Instant LAST = Instant.parse("9999-12-31T23:59:59Z");

  public static JsonElement parse(String text) {
    try (var reader = new JsonReader(new StringReader(text))) {
      reader.setStrictness(Strictness.STRICT);
      reader.setNestingLimit(MAX_DEPTH);
      JsonElement json = JsonParser.parseReader(reader);
      if (reader.peek() != JsonToken.END_DOCUMENT) {
        throw new IOException("More follows");
      }
      return json;
    } catch (IOException | JsonParseException e) {
      throw new Violation(Code.FORMATION_VIOLATION, "The text is not JSON.");
    }
  }

  public static Fields of(JsonElement json) {
    if (json instanceof JsonObject object) {
      return new Fields(object);
    }
    throw new Violation(Code.FORMATION_VIOLATION, "The payload is not an object.");
  }

  public boolean has(String key) {
    return json.has(key) && !json.get(key).isJsonNull();
  }

  /** As in {@code optional("duration", Fields::integer)}. */
  public <T> @Nullable T optional(String key, BiFunction<Fields, String, T> read) {
    return has(key) ? read.apply(this, key) : null;
  }

  /** For where a misspelt key would change the meaning. */
  public void allowOnly(String... keys) {
    if (!List.of(keys).containsAll(json.keySet())) {
      throw new Violation(
          Code.FORMATION_VIOLATION, "The only keys are " + String.join(", ", keys) + ".");
    }
  }

  public String text(String key) {
    return primitive(key, JsonPrimitive::isString, "text").getAsString();
  }

  public String text(String key, int maxCharacters) {
    String text = text(key);
    if (text.codePointCount(0, text.length()) > maxCharacters) {
      throw badValue(key, "at most " + maxCharacters + " characters");
    }
    return text;
  }

  public boolean flag(String key) {
    return primitive(key, JsonPrimitive::isBoolean, "true or false").getAsBoolean();
  }

  public double number(String key) {
    double number = primitive(key, JsonPrimitive::isNumber, "a number").getAsDouble();
    if (!Double.isFinite(number)) {
      throw badValue(key, "finite");
    }
    return number;
  }

  public long whole(String key) {
    double number = number(key);
    if (number != Math.rint(number)) {
      throw badType(key, "a whole number");
    }
    return (long) number;
  }

  public int integer(String key) {
    long number = whole(key);
    if (number < Integer.MIN_VALUE || number > Integer.MAX_VALUE) {
      throw badValue(key, "a 32-bit integer");
    }
    return (int) number;
  }

  /** Some backends leave the offset out, and mean UTC. */
  public Instant time(String key) {
    String text = text(key);
    try {
      if (TIME.matcher(text).matches()) {
        return DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    text, OffsetDateTime::from, LocalDateTime::from)
                instanceof OffsetDateTime time
            ? clamped(time.toInstant())
            : LocalDateTime.parse(text).toInstant(ZoneOffset.UTC);
      }
    } catch (DateTimeException ignored) {
      // Reported below.
    }
    throw badValue(key, "an ISO 8601 time");
  }

  private static Instant clamped(Instant time) {
    if (time.isBefore(FIRST)) {
      return FIRST;
    }
    return time.isAfter(LAST) ? LAST : time;
  }

  /** The constant that {@link Compose#word} spells so. */
  public <E extends Enum<E>> E choice(String key, Class<E> type) {
    String text = text(key);
    List<E> all = List.of(type.getEnumConstants());
    return all.stream()
        .filter(constant -> Compose.word(constant).equals(text))
        .findFirst()
        .orElseThrow(() -> badValue(key, "one of " + all.stream().map(Compose::word).toList()));
  }

  public Fields fields(String key) {
    if (required(key) instanceof JsonObject object) {
      return new Fields(object);
    }
    throw badType(key, "an object");
  }

  /** As in {@code list("key", Fields::text)}. A list that is missing is empty. */
  public <T> List<T> list(String key, BiFunction<Fields, String, T> read) {
    if (!has(key)) {
      return List.of();
    }
    if (!(required(key) instanceof JsonArray items)) {
      throw badType(key, "a list");
    }
    return items.asList().stream()
        .map(item -> read.apply(new Fields(Compose.object(key, item)), key))
        .toList();
  }

  public <T> List<T> objects(String key, Function<Fields, T> read) {
    return list(key, Fields::fields).stream().map(read).toList();
  }

  private JsonPrimitive primitive(String key, Predicate<JsonPrimitive> fits, String kind) {
    if (required(key) instanceof JsonPrimitive value && fits.test(value)) {
      return value;
    }
    throw badType(key, kind);
  }

  private JsonElement required(String key) {
    if (!has(key)) {
      throw new Violation(Code.OCCURENCE_CONSTRAINT_VIOLATION, key + " is missing.");
    }
    return json.get(key);
  }

  private static Violation badType(String key, String kind) {
    return new Violation(Code.TYPE_CONSTRAINT_VIOLATION, key + " must be " + kind + ".");
  }

  public static Violation badValue(String key, String kind) {
    return new Violation(Code.PROPERTY_CONSTRAINT_VIOLATION, key + " must be " + kind + ".");
  }
}
