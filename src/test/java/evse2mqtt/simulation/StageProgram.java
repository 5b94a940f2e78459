package evse2mqtt.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.evse.TestStage;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Outgoing;
import java.util.function.Consumer;

/** The program on the broker that stands between the bridge's topics and the power stage. */
final class StageProgram {
  private final Consumer<Setpoint> stage;
  private final Consumer<Incoming> bridge;
  private long seq;

  StageProgram(Station station, Consumer<Incoming> bridge) {
    this.bridge = bridge;
    stage = station.connectStage(this::report);
  }

  void hear(Outgoing message) {
    JsonObject setpoint = JsonParser.parseString(message.payload().get()).getAsJsonObject();
    seq = setpoint.get("seq").getAsLong();
    stage.accept(TestStage.setpointIn(setpoint));
  }

  private void report(Feedback feedback) {
    var json = new JsonObject();
    json.addProperty("seq", seq);
    if (feedback instanceof Feedback.Reading reading) {
      json.addProperty("ready", reading.ready());
      json.addProperty("voltage_v", reading.voltageV());
      json.addProperty("current_a", reading.currentA());
      json.addProperty("insulation_kohm", reading.insulationKohm());
      json.addProperty("fault", reading.fault());
    }
    bridge.accept(new Incoming("", json.toString().getBytes(UTF_8), false, null, null));
  }
}
