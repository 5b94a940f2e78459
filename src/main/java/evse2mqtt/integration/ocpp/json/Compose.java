package evse2mqtt.integration.ocpp.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes JSON as OCPP wants it. */
public final class Compose {
  private Compose() {}

  /** From keys and values in turn. A key whose value is null is left out. */
  public static JsonObject object(@Nullable Object... pairs) {
    var json = new JsonObject();
    for (int i = 0; i < pairs.length; i += 2) {
      Object value = pairs[i + 1];
      if (value != null) {
        json.add(String.valueOf(pairs[i]), element(value));
      }
    }
    return json;
  }

  public static JsonArray array(Collection<?> items) {
    var json = new JsonArray();
    items.forEach(item -> json.add(element(item)));
    return json;
  }

  /** {@code TX_PROFILE} as {@code TxProfile}. */
  public static String word(Enum<?> constant) {
    return Stream.of(constant.name().split("_"))
        .map(part -> part.charAt(0) + part.substring(1).toLowerCase(Locale.ROOT))
        .collect(Collectors.joining());
  }

  private static JsonElement element(Object value) {
    if (value instanceof JsonElement json) {
      return json;
    }
    if (value instanceof Collection<?> items) {
      return array(items);
    }
    if (value instanceof Number number) {
      return new JsonPrimitive(number);
    }
    if (value instanceof Boolean flag) {
      return new JsonPrimitive(flag);
    }
    if (value instanceof Instant time) {
      return new JsonPrimitive(time.truncatedTo(ChronoUnit.MILLIS).toString());
    }
    return new JsonPrimitive(value instanceof Enum<?> constant ? word(constant) : (String) value);
  }
}
