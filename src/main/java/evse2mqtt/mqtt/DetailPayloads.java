package evse2mqtt.mqtt;

import static evse2mqtt.mqtt.Json.array;
import static evse2mqtt.mqtt.Json.number;
import static evse2mqtt.mqtt.Json.text;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import evse2mqtt.board.ControllerData;
import evse2mqtt.board.VehicleData;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The values of a board that talks to the vehicle. */
public final class DetailPayloads {
  public static final Shape<VehicleData> VEHICLE = vehicle();

  public static final Shape<ControllerData> CONTROLLER =
      Shape.<ControllerData>of()
          .key(
              "diagnostics",
              "list?",
              "The flags that are set. When idle they describe the last charge, and hold nothing"
                  + " up.",
              c -> words(c.diagnostics()))
          .key(
              "limiting",
              "list?",
              "Which of the controller's limits bind. The bridge's count as the charger's.",
              c -> words(c.limiting()))
          .key(
              "insulation_monitor",
              "text?",
              "The state of the controller's own monitor.",
              c -> text(c.insulationMonitor()))
          .key(
              "versions",
              "object",
              "Of the controller's programs.",
              c -> Json.object(c.versions(), Json::text))
          .key(
              "inputs",
              "object",
              "The digital inputs, as booleans. One that is not set to `Monitor` is always false.",
              c -> Json.object(c.inputs(), Json::flag))
          .key(
              "outputs",
              "object",
              "What `set_output` has set.",
              c -> Json.object(c.outputs(), Json::whole));

  private DetailPayloads() {}

  private static Shape<VehicleData> vehicle() {
    Shape<VehicleData> shape =
        Shape.<VehicleData>of()
            .key(
                "id",
                "text?",
                "Twelve hexadecimal digits, with DIN 70121 and ISO 15118-2 only.",
                v -> text(v.id()))
            .key("protocol", "text?", "In the controller's words.", v -> text(v.protocol()))
            .key("plug", "text?", "The same.", v -> text(v.plug()));
    for (VehicleData.Figure figure : VehicleData.Figure.values()) {
      shape =
          shape.key(
              figure.name().toLowerCase(Locale.ROOT),
              "number?",
              "",
              v -> number(v.figures().get(figure)));
    }
    return shape;
  }

  private static JsonElement words(@Nullable List<String> words) {
    return words == null ? JsonNull.INSTANCE : array(words, Json::text);
  }
}
