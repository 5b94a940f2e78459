package evse2mqtt.board.ctrl22;

import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Power and energy from the measured currents, at the nominal voltage and a power factor of 1. */
final class EnergyEstimate {
  private final double nominalVoltageV;
  private double totalWh;
  private double countedW;
  private @Nullable Moment countedAt;

  EnergyEstimate(double nominalVoltageV) {
    this.nominalVoltageV = nominalVoltageV;
  }

  MeterReading reading(List<Double> currentsA, Map<String, Double> temperaturesC, Moment now) {
    if (countedAt != null) {
      totalWh += countedW * now.hoursSince(countedAt);
    }
    countedAt = now;
    countedW = 0;
    double powerW = 0;
    for (double current : currentsA) {
      powerW += current * nominalVoltageV;
      countedW += Double.isNaN(current) ? 0 : current * nominalVoltageV;
    }
    return new MeterReading(
        now, totalWh, Double.NaN, powerW, currentsA, List.of(), Double.NaN, temperaturesC);
  }

  /** Nothing is counted for a time in which the board was not heard. */
  void interrupt() {
    countedAt = null;
  }
}
