package evse2mqtt.integration.everest.station;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.integration.everest.EverestMessage;
import java.io.ByteArrayOutputStream;

/** Takes the tokens out of EVerest's messages, wherever in them they are. */
final class Tokens {
  private Tokens() {}

  static byte[] replace(byte[] lines, String standIn) {
    var clean = new ByteArrayOutputStream();
    for (String line : new String(lines, UTF_8).lines().toList()) {
      EverestMessage message = EverestMessage.ofLine(line);
      if (message != null && message.payload().contains("id_token")) {
        JsonElement json = message.json();
        replaceIn(json, standIn);
        clean.writeBytes(EverestMessage.of(message.topic(), json).toLine());
      } else {
        clean.writeBytes((line + "\n").getBytes(UTF_8));
      }
    }
    return clean.toByteArray();
  }

  private static void replaceIn(JsonElement json, String standIn) {
    if (json instanceof JsonObject object) {
      var token = new JsonObject();
      token.addProperty("value", standIn);
      object.asMap().replaceAll((key, value) -> key.endsWith("id_token") ? token : value);
      object.asMap().values().forEach(value -> replaceIn(value, standIn));
    } else if (json.isJsonArray()) {
      json.getAsJsonArray().forEach(value -> replaceIn(value, standIn));
    }
  }
}
