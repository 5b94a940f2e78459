package evse2mqtt.integration.everest.supply;

import com.google.gson.JsonElement;
import evse2mqtt.board.Blueprint;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.integration.everest.TestEverestBroker;
import evse2mqtt.integration.everest.Vectors;
import evse2mqtt.json.Lenient;
import evse2mqtt.stage.PowerStage;
import evse2mqtt.stage.SimulatedStage;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * The bridge's end, and behind it a supply written for EVerest: the simulated electronics, which
 * report once a second and bleed whenever they are off.
 */
public final class TestSupply implements PowerStage {
  static final String M2E = "everest_api/1/power_supply_DC/dc_1/m2e/";

  final TestEverestBroker broker = new TestEverestBroker();
  String capabilities = Vectors.message("dc_capabilities", "dc_1").payload();

  /** Which of its topics get through. */
  Predicate<String> passes = topic -> true;

  private final EverestSupply bridgeEnd;
  private final SimulatedStage electronics;
  private final LongSupplier millis;
  private final String insulationTopic;
  private Setpoint.Mode mode = Setpoint.Mode.DISCHARGE;
  private String modeName = "Off";
  private String reportedMode = "Off";
  private double voltageV;
  private double currentA;
  private long reportDueMillis;

  public TestSupply(Blueprint.Supply settings, SimulatedStage electronics, LongSupplier millis) {
    bridgeEnd = new EverestSupply(settings, broker, millis);
    insulationTopic = settings.insulationTopic();
    this.electronics = electronics;
    this.millis = millis;
  }

  @Override
  public void start(Consumer<Feedback> listener) {
    bridgeEnd.start(listener);
    electronics.start(this::report);
    broker.attach(this::obey);
    broker.connect();
  }

  /** The contactors are the controller's; the electronics only feel the battery behind them. */
  @Override
  public void apply(Setpoint setpoint) {
    bridgeEnd.apply(setpoint);
    electronics.apply(
        new Setpoint(mode, voltageV, currentA, setpoint.contactorsClosed(), Duration.ofSeconds(2)));
  }

  private void obey(EverestMessage message) {
    JsonElement json = message.json();
    if (message.topic().endsWith("_voltage_current")) {
      voltageV = message.topic().contains("import") ? 500 : Lenient.number(json, "voltage_V");
      currentA = Lenient.number(json, "current_A") * (message.topic().contains("import") ? -1 : 1);
    } else if (message.topic().endsWith("/mode")) {
      modeName = Lenient.text(json, "mode");
      mode =
          switch (Lenient.text(json, "charging_phase")) {
            case "CableCheck" -> Setpoint.Mode.INSULATION_TEST;
            case "PreCharge" -> Setpoint.Mode.PRECHARGE;
            case "Charging" -> Setpoint.Mode.TRANSFER;
            default -> Setpoint.Mode.DISCHARGE;
          };
    }
  }

  private void report(Feedback feedback) {
    if (!modeName.equals(reportedMode)) {
      reportedMode = modeName;
      say(M2E + "mode", '"' + modeName + '"');
    }
    if (millis.getAsLong() >= reportDueMillis && feedback instanceof Feedback.Reading reading) {
      reportDueMillis = millis.getAsLong() + 1000;
      say(M2E + "communication_check", "true");
      say(M2E + "capabilities", capabilities);
      say(
          M2E + "voltage_current",
          "{\"voltage_V\":%s,\"current_A\":%s}"
              .formatted(reading.voltageV(), Math.abs(reading.currentA())));
      if (insulationTopic != null) {
        say(insulationTopic, String.valueOf(reading.insulationKohm()));
      }
    }
  }

  void say(String topic, String payload) {
    if (passes.test(topic)) {
      broker.deliver(topic, payload);
    }
  }
}
