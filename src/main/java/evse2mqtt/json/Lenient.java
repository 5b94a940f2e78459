package evse2mqtt.json;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import org.jspecify.annotations.Nullable;

/**
 * Reads somebody else's JSON by a path of keys; with no path, the bare value. What is absent or of
 * another type is null.
 */
public final class Lenient {
  private Lenient() {}

  /** JSON's null if there is nothing. */
  public static JsonElement at(JsonElement json, String... path) {
    JsonElement found = json;
    for (String key : path) {
      found =
          found instanceof JsonObject object && object.has(key)
              ? object.get(key)
              : JsonNull.INSTANCE;
    }
    return found;
  }

  /** Always finite. */
  public static @Nullable Double number(JsonElement json, String... path) {
    return at(json, path) instanceof JsonPrimitive value
            && value.isNumber()
            && Double.isFinite(value.getAsDouble())
        ? value.getAsDouble()
        : null;
  }

  public static @Nullable String text(JsonElement json, String... path) {
    return at(json, path) instanceof JsonPrimitive value && value.isString()
        ? value.getAsString()
        : null;
  }

  public static @Nullable Boolean flag(JsonElement json, String... path) {
    return (at(json, path) instanceof JsonPrimitive value && value.isBoolean())
        ? value.getAsBoolean()
        : null;
  }
}
