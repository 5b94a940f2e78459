package evse2mqtt.board.framing;

import evse2mqtt.board.framing.wire.Common;
import evse2mqtt.charging.MeterReading;
import evse2mqtt.charging.Moment;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The meter message that the Yeti and the ADI kit share. */
public final class MeterFrames {
  private MeterFrames() {}

  /**
   * @param totalWh each board's counter has its own vices, so its driver does the counting
   */
  public static MeterReading reading(Common.PowerMeter meter, double totalWh, Moment now) {
    var temperatures = new TreeMap<String, Double>();
    temperatures.put("l1", (double) meter.getTempL1());
    temperatures.put("l2", (double) meter.getTempL2());
    temperatures.put("l3", (double) meter.getTempL3());
    temperatures.put("n", (double) meter.getTempN());
    // A field that the firmware leaves out reads as 0.
    boolean filledIn = temperatures.values().stream().anyMatch(celsius -> celsius != 0);
    return new MeterReading(
        now,
        totalWh,
        Double.NaN,
        (double) meter.getWattL1() + meter.getWattL2() + meter.getWattL3(),
        perPhase(meter.getIrmsL1(), meter.getIrmsL2(), meter.getIrmsL3()),
        perPhase(meter.getVrmsL1(), meter.getVrmsL2(), meter.getVrmsL3()),
        meter.getFreqL1() == 0 ? Double.NaN : meter.getFreqL1(),
        filledIn ? Collections.unmodifiableMap(temperatures) : Map.of());
  }

  private static List<Double> perPhase(double l1, double l2, double l3) {
    return List.of(l1, l2, l3);
  }
}
