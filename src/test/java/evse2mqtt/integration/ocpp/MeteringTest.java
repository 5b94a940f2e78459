package evse2mqtt.integration.ocpp;

import static evse2mqtt.integration.ocpp.Bench.WITH_CARDS;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import evse2mqtt.integration.ocpp.json.Fields;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MeteringTest {
  private static final String ALL =
      "Energy.Active.Import.Register,Energy.Active.Export.Register,Power.Active.Import,"
          + "Power.Active.Export,Power.Offered,Current.Import,Current.Offered,Voltage,Frequency,"
          + "Temperature,SoC";

  /** By measurand and phase. */
  private static Map<String, Double> values(JsonObject meterValues) {
    var values = new HashMap<String, Double>();
    for (Fields value :
        new Fields(meterValues)
            .list("meterValue", Fields::fields)
            .get(0)
            .list("sampledValue", Fields::fields)) {
      String phase = value.has("phase") ? " " + value.text("phase") : "";
      values.put(value.text("measurand") + phase, Double.valueOf(value.text("value")));
    }
    return values;
  }

  private static List<Instant> times(List<JsonObject> messages, String list) {
    return messages.stream()
        .flatMap(
            message -> new Fields(message).objects(list, value -> value.time("timestamp")).stream())
        .toList();
  }

  @Test
  void samplesTellWhatFlowsAndLeaveOutWhatIsUnknown() {
    Bench bench =
        Bench.running(WITH_CARDS)
            .set("MeterValuesSampledData", ALL)
            .set("MeterValueSampleInterval", 5);
    Map<String, Double> values =
        values(bench.charge("CARD").seconds(8).backend.last("MeterValues"));

    assertThat(bench.backend.all("MeterValues")).hasSize(2);
    assertThat(values.get("Current.Import L3")).isCloseTo(16, within(0.5));
    assertThat(values.get("Voltage L2-N")).isCloseTo(230, within(5.0));
    assertThat(values.get("Power.Active.Import")).isCloseTo(11_040, within(400.0));
    assertThat(values)
        .containsEntry("Power.Offered", 11_040.0)
        .containsEntry("Power.Active.Export", 0.0);
    assertThat(values).doesNotContainKeys("SoC", "Energy.Active.Export.Register");
    assertThat(bench.disk.read("readings.json")).as("what goes at once is not written").isNull();

    bench.set("MeterValuesSampledData", "Voltage.L1, current.import.L2").seconds(5);
    assertThat(values(bench.backend.last("MeterValues")))
        .containsOnlyKeys("Voltage L1-N", "Current.Import L2");
  }

  @Test
  void onDcThereAreNoPhasesAndWattsAreKeptAtTheMeasuredVoltage() {
    Bench bench =
        new Bench().evse("garage", "advantics:v3", "").start("").set("MeterValuesSampledData", ALL);
    bench.order(
        "SetChargingProfile", SmartChargingTest.profile(1, "TxDefaultProfile", 0, "A", "0:60"));
    bench.order(
        "SetChargingProfile",
        SmartChargingTest.profile(0, "ChargePointMaxProfile", 0, "W", "0:10000"));
    bench.garage().arrive("ordinary");
    bench.until(() -> bench.garage().text("status").equals("charging")).seconds(6);
    bench.order("TriggerMessage", "{'requestedMessage': 'MeterValues'}");

    Map<String, Double> values = values(bench.backend.last("MeterValues"));
    assertThat(values).containsKeys("SoC", "Voltage", "Current.Import");
    assertThat(values.get("Power.Active.Import")).isBetween(9000.0, 10_100.0);
  }

  @Test
  void alignedValuesFallOnTheClockAndNotOnItsStep() {
    Bench bench =
        Bench.running("").set("ClockAlignedDataInterval", 10).set("StopTxnAlignedData", "Voltage");
    bench.seconds(7).plug().seconds(10).stepClock(ofSeconds(3606)).seconds(3).unplug();

    assertThat(times(bench.backend.all("MeterValues"), "meterValue"))
        .map(Instant::toString)
        .containsExactly("2026-01-01T00:00:10Z", "2026-01-01T00:00:20Z", "2026-01-01T01:00:30Z");
    assertThat(bench.backend.each("MeterValues", "transactionId"))
        .containsExactly("null", "101", "101");
    assertThat(times(bench.backend.all("StopTransaction"), "transactionData")).hasSize(2);
  }

  @Test
  void inALongOutageTheSamplesAreThinnedFromFirstToLast() {
    Bench bench =
        Bench.running("").set("MeterValuesSampledData", ALL).set("StopTxnSampledData", ALL);
    bench.set("MeterValueSampleInterval", 1).backendUp(false).plug();
    Instant first = bench.wall();
    Instant last = bench.seconds(160).wall();
    bench.unplug().backendUp(true);

    for (List<Instant> times :
        List.of(
            times(bench.backend.all("MeterValues"), "meterValue"),
            times(bench.backend.all("StopTransaction"), "transactionData"))) {
      assertThat(times).isSorted().hasSizeBetween(4, 140);
      assertThat(times.get(0)).isBefore(first.plusSeconds(2));
      assertThat(times.get(times.size() - 1)).isAfter(last.minusSeconds(2));
    }
  }
}
