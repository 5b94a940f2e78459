package evse2mqtt.board.advantics;

import evse2mqtt.board.VehicleData;
import evse2mqtt.board.VehicleData.Figure;
import evse2mqtt.board.advantics.wire.Signal;
import evse2mqtt.board.advantics.wire.Telegram;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.dc.DcFacts;
import evse2mqtt.charging.dc.Phase;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the controller has passed on from the vehicle in hand. */
final class VehicleReports {
  /** It repeats every 100 ms for as long as the controller waits. */
  private static final Duration ANNOUNCED_FOR = Duration.ofMillis(350);

  private static final double KILO = 1000;
  private static final String NO_ID = "000000000000";

  private record Source(Figure figure, double factor) {}

  /** Both versions' signals, whatever message they are in. */
  private static final Map<String, Source> SOURCES =
      Map.ofEntries(
          source("State_of_Charge", Figure.SOC_PCT, 1),
          source("Present_State_of_Charge", Figure.SOC_PCT, 1),
          source("Minimum_State_of_Charge", Figure.MIN_SOC_PCT, 1),
          source("Target_State_of_Charge", Figure.TARGET_SOC_PCT, 1),
          source("Maximum_State_of_Charge", Figure.MAX_SOC_PCT, 1),
          source("Battery_Capacity", Figure.CAPACITY_WH, KILO),
          source("EV_Minimum_Voltage", Figure.MIN_VOLTAGE_V, 1),
          source("EV_Maximum_Voltage", Figure.MAX_VOLTAGE_V, 1),
          source("EV_Maximum_Current", Figure.MAX_CURRENT_A, 1),
          source("EV_Minimum_Charge_Current", Figure.MIN_CURRENT_A, 1),
          source("EV_Maximum_Charge_Current", Figure.MAX_CURRENT_A, 1),
          source("EV_Minimum_Charge_Power", Figure.MIN_POWER_W, KILO),
          source("EV_Maximum_Charge_Power", Figure.MAX_POWER_W, KILO),
          source("EV_Minimum_Discharge_Current", Figure.MIN_DISCHARGE_CURRENT_A, 1),
          source("EV_Maximum_Discharge_Current", Figure.MAX_DISCHARGE_CURRENT_A, 1),
          source("EV_Minimum_Discharge_Power", Figure.MIN_DISCHARGE_POWER_W, KILO),
          source("EV_Maximum_Discharge_Power", Figure.MAX_DISCHARGE_POWER_W, KILO),
          source("EV_Minimum_Energy_Request", Figure.MIN_ENERGY_REQUEST_WH, KILO),
          source("EV_Target_Energy_Request", Figure.TARGET_ENERGY_REQUEST_WH, KILO),
          source("EV_Maximum_Energy_Request", Figure.MAX_ENERGY_REQUEST_WH, KILO));

  private VehicleData data = VehicleData.NONE;
  private @Nullable Moment announcedAt;

  private static Map.Entry<String, Source> source(String signal, Figure figure, double factor) {
    return Map.entry(signal, new Source(figure, factor));
  }

  void hear(Telegram message, Phase phase, Moment now) {
    if (message.name().equals("New_Charge_Session")) {
      announcedAt = now;
      data =
          new VehicleData(
              data.id(),
              message.label("Communication_Protocol"),
              message.label("Plug_and_pins"),
              data.figures());
    } else if (!phase.holdsVehicle()) {
      // What is sent between charges is not documented, and may be the last vehicle's.
      return;
    }
    if (message.name().equals("EV_ID_CCS_Part2_DIN")) {
      String id = HexFormat.of().withUpperCase().formatHex(message.frame().payload(), 0, 6);
      data =
          new VehicleData(
              id.equals(NO_ID) ? data.id() : id, data.protocol(), data.plug(), data.figures());
    }
    for (Signal signal : message.signals()) {
      Source source = SOURCES.get(signal.name());
      if (source != null) {
        note(source.figure(), message.number(signal.name()) * source.factor());
      }
    }
  }

  /** A figure that the vehicle did not supply is 0, and so is the state of charge in a standby. */
  private void note(Figure figure, double value) {
    boolean percent = figure.name().endsWith("_PCT");
    if (value != 0
        && !(percent && value > 100)
        && !Double.valueOf(value).equals(data.figures().get(figure))) {
      var figures = new HashMap<>(data.figures());
      figures.put(figure, value);
      data = new VehicleData(data.id(), data.protocol(), data.plug(), Map.copyOf(figures));
    }
  }

  void forget() {
    data = VehicleData.NONE;
    announcedAt = null;
  }

  VehicleData data() {
    return data;
  }

  DcFacts.Visitor visitor(Moment now) {
    String plug = data.plug();
    return new DcFacts.Visitor(
        !now.isAtLeast(ANNOUNCED_FOR, announcedAt),
        plug == null ? null : plug.equals("CCS_AC") || "CCS_PWM".equals(data.protocol()),
        data.id(),
        data.figures().get(Figure.MAX_VOLTAGE_V));
  }
}
