package evse2mqtt.mqtt;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import evse2mqtt.charging.Amperes;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How values are written in payloads. Null stays null, and so does a number that is none. */
public final class Json {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private Json() {}

  /** Somebody else's payload; an empty object if it is none. */
  public static JsonObject object(String text) {
    try {
      return JsonParser.parseString(text) instanceof JsonObject object ? object : new JsonObject();
    } catch (JsonParseException e) {
      return new JsonObject();
    }
  }

  public static JsonElement text(@Nullable String text) {
    return text == null ? JsonNull.INSTANCE : new JsonPrimitive(text);
  }

  public static JsonElement word(@Nullable Enum<?> constant) {
    return text(constant == null ? null : constant.name().toLowerCase(Locale.ROOT));
  }

  static JsonElement flag(@Nullable Boolean flag) {
    return flag == null ? JsonNull.INSTANCE : new JsonPrimitive(flag);
  }

  static JsonElement whole(@Nullable Number number) {
    return number == null ? JsonNull.INSTANCE : new JsonPrimitive(number.longValue());
  }

  /** To three decimals and without an exponent, which evcc would not read. */
  public static JsonElement number(@Nullable Double number) {
    if (number == null || !Double.isFinite(number)) {
      return JsonNull.INSTANCE;
    }
    BigDecimal rounded =
        BigDecimal.valueOf(number).setScale(3, RoundingMode.HALF_EVEN).stripTrailingZeros();
    return new JsonPrimitive(
        rounded.setScale(Math.max(1, rounded.scale()), RoundingMode.UNNECESSARY));
  }

  static JsonElement amperes(@Nullable Amperes current) {
    return number(current == null ? null : current.value());
  }

  public static JsonElement time(@Nullable Instant time) {
    return text(time == null ? null : TIME.format(time));
  }

  public static <T> JsonElement array(Collection<T> items, Function<T, JsonElement> write) {
    var array = new JsonArray();
    items.forEach(item -> array.add(write.apply(item)));
    return array;
  }

  public static <T> JsonElement object(Map<String, T> items, Function<T, JsonElement> write) {
    var json = new JsonObject();
    items.forEach((key, item) -> json.add(key, write.apply(item)));
    return json;
  }
}
