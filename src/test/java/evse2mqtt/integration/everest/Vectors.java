package evse2mqtt.integration.everest;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.json.Lenient;
import evse2mqtt.mqtt.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The messages that EVerest's own codecs accept, and a recording of a real one. */
public final class Vectors {
  public static final List<JsonObject> API = read("everest-api");
  public static final List<JsonObject> CHARGE = read("everest-charge");

  private Vectors() {}

  private static List<JsonObject> read(String name) {
    try {
      return Files.readAllLines(Path.of("src/test/resources/vectors", name + ".jsonl")).stream()
          .map(Json::object)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One vector, on the topic that it has for the module with that id. */
  public static EverestMessage message(String name, String moduleId) {
    JsonObject vector =
        API.stream()
            .filter(each -> name.equals(Lenient.text(each, "name")))
            .findAny()
            .orElseThrow();
    JsonElement payload = vector.get("payload");
    return new EverestMessage(
        String.join(
            "/",
            "everest_api/1",
            Lenient.text(vector, "api"),
            moduleId,
            Lenient.text(vector, "dir"),
            Lenient.text(vector, "topic_suffix")),
        payload.isJsonNull() ? "" : payload.toString());
  }
}
