package evse2mqtt.e2e;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.interop.ForeignProgram;
import evse2mqtt.mqtt.Json;
import java.time.Duration;
import java.util.List;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Reads and writes a charger as evcc does, by nothing but its printed entry, and with real jq. */
final class Evcc {
  private final JsonObject entry;
  private final PlainClient client;

  Evcc(List<String> printed, String name, PlainClient client) {
    this.client = client;
    Object yaml =
        new Load(LoadSettings.builder().build()).loadFromString(String.join("\n", printed));
    entry =
        new Gson()
            .toJsonTree(yaml).getAsJsonObject().getAsJsonArray("chargers").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(charger -> charger.get("name").getAsString().equals(name))
                .findFirst()
                .orElseThrow();
  }

  String read(String attribute) throws Exception {
    return read(entry.getAsJsonObject(attribute));
  }

  /** NaN where evcc would report an error. */
  double number(String attribute) throws Exception {
    return number(entry.getAsJsonObject(attribute));
  }

  double current(int phase) throws Exception {
    return number(entry.getAsJsonArray("currents").get(phase - 1).getAsJsonObject());
  }

  private double number(JsonObject source) throws Exception {
    String text = read(source);
    double scale = source.has("scale") ? source.get("scale").getAsDouble() : 1;
    return text.equals("null") ? Double.NaN : Double.parseDouble(text) * scale;
  }

  private String read(JsonObject source) throws Exception {
    String payload = client.last(source.get("topic").getAsString());
    return ForeignProgram.run(
            "jq", "-rn", "--argjson", "in", payload, "$in | " + source.get("jq").getAsString())
        .get(0);
  }

  /** evcc reads no answer. This one waits for it, and returns it. */
  JsonObject write(String attribute, Object value) {
    JsonObject source = entry.getAsJsonObject(attribute);
    JsonObject setter = source.has("set") ? source.getAsJsonObject("set") : source;
    String topic = setter.get("topic").getAsString();
    String results = topic.replaceFirst("command/.*", "result");
    int before = client.all(results).size();
    String template =
        setter.has("payload") ? setter.get("payload").getAsString() : "${" + attribute + "}";
    client.publish(topic, template.replace("${" + attribute + "}", value.toString()));
    Program.patiently().until(() -> client.all(results).size() > before);
    return Json.object(client.last(results));
  }

  Duration watchdogRepeatsAfter() {
    return Duration.parse(
            "PT" + entry.getAsJsonObject("maxcurrentmillis").get("timeout").getAsString())
        .dividedBy(2);
  }
}
