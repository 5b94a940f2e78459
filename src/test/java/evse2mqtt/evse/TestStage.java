package evse2mqtt.evse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;

import com.google.gson.JsonObject;
import evse2mqtt.board.Blueprint;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.integration.everest.supply.TestSupply;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Json;
import evse2mqtt.mqtt.MqttPowerStage;
import evse2mqtt.mqtt.Outgoing;
import evse2mqtt.sim.Outlet;
import evse2mqtt.stage.SimulatedStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;

/**
 * A rig's simulated power stage. With {@code power_stage: mqtt} it sits behind the topics, as the
 * other program would.
 */
public final class TestStage {
  public final SimulatedStage hardware;

  /** Null unless the power stage is {@code everest}. */
  public final TestSupply everest;

  /** Changes the text of each feedback on its way to the bridge; null loses it. */
  public UnaryOperator<String> feedbackFilter = json -> json;

  final List<Setpoint> setpoints = new ArrayList<>();
  private final MqttPowerStage remote;
  private final List<Input> feedback = new ArrayList<>();
  private long seq;

  TestStage(Blueprint board, LongSupplier millis, Consumer<Outgoing> published) {
    boolean overMqtt = board.powerStage() == Blueprint.StageKind.MQTT;
    hardware = new SimulatedStage(millis);
    everest = board.supply() == null ? null : new TestSupply(board.supply(), hardware, millis);
    remote =
        overMqtt
            ? new MqttPowerStage("base", "garage", published.andThen(this::relay), millis, 7000)
            : null;
    Consumer<Feedback> listener = said -> feedback.add(new Input.Fed(said));
    if (overMqtt) {
      remote.start(listener);
      hardware.start(this::answer);
    } else {
      (everest != null ? everest : hardware).start(listener);
    }
  }

  void apply(Setpoint setpoint) {
    setpoints.add(setpoint);
    (remote != null ? remote : everest != null ? everest : hardware).apply(setpoint);
  }

  private void relay(Outgoing message) {
    JsonObject json = Json.object(message.payload().get());
    seq = json.get("seq").getAsLong();
    hardware.apply(setpointIn(json));
  }

  /** As a power stage's own program would read the topic. */
  public static Setpoint setpointIn(JsonObject json) {
    return new Setpoint(
        Setpoint.Mode.valueOf(json.get("mode").getAsString().toUpperCase(Locale.ROOT)),
        json.get("voltage_v").getAsDouble(),
        json.get("current_a").getAsDouble(),
        json.get("contactors_closed").getAsBoolean(),
        ofMillis(json.get("valid_for_ms").getAsLong()));
  }

  private void answer(Feedback said) {
    var reading = (Feedback.Reading) said;
    String json =
        feedbackFilter.apply(
            "{\"seq\":%s,\"ready\":%s,\"voltage_v\":%s,\"current_a\":%s,\"insulation_kohm\":%s}"
                .formatted(
                    seq,
                    reading.ready(),
                    reading.voltageV(),
                    reading.currentA(),
                    reading.insulationKohm()));
    if (json != null) {
      remote.hear(new Incoming("", json.getBytes(UTF_8), false, null, null));
    }
  }

  List<Input> takeFeedback() {
    List<Input> taken = List.copyOf(feedback);
    feedback.clear();
    return taken;
  }

  public List<Setpoint> setpoints() {
    return setpoints;
  }

  public SimulatedStage.Output output() {
    return hardware.output();
  }

  /** A battery stays connected in a pause, so on DC it is the current that tells a live outlet. */
  Outlet behind(Outlet inlet) {
    SimulatedStage.Output output = output();
    return new Outlet(
        inlet.carAttached(),
        inlet.drive(),
        0,
        Math.abs(output.currentA()) > 2.5 ? 1 : 0,
        output.currentA(),
        inlet.locked(),
        output.deliveredWh());
  }
}
