package evse2mqtt.integration.everest.supply;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import evse2mqtt.config.yaml.Printable;
import evse2mqtt.json.Lenient;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** As in EVerest, an error lasts until the supply clears the same type and sub-type. */
final class SupplyErrors {
  private static final int MAX_ERRORS = 32;
  private static final int MAX_CHARACTERS = 200;

  private record Key(String type, String subType) {}

  private final Map<Key, String> active = new LinkedHashMap<>();
  private boolean overflowed;

  /** False if it cannot be read. A type that EVerest does not know counts as an error too. */
  boolean raise(JsonElement error) {
    Key key = key(error);
    if (key == null || key.type().equals("VendorWarning")) {
      return key != null;
    }
    String message = Lenient.text(error, "message");
    String name = (key.type() + " " + key.subType()).strip();
    if (active.size() < MAX_ERRORS || active.containsKey(key)) {
      active.put(key, Printable.of(message == null ? name : name + ": " + message, MAX_CHARACTERS));
    } else {
      overflowed = true;
    }
    return true;
  }

  /** False if it cannot be read. */
  boolean clear(JsonElement error) {
    Key key = key(error);
    if (key != null) {
      active.remove(key);
    }
    return key != null;
  }

  private static @Nullable Key key(JsonElement error) {
    String type = Lenient.text(error, "type");
    String subType = requireNonNullElse(Lenient.text(error, "sub_type"), "");
    return type == null
        ? null
        : new Key(Printable.cut(type, MAX_CHARACTERS), Printable.cut(subType, MAX_CHARACTERS));
  }

  /** The oldest, in words; null if there is none. */
  @Nullable String first() {
    return active.values().stream()
        .findFirst()
        .orElse(overflowed ? "It has raised too many errors to follow. Restart the bridge." : null);
  }
}
