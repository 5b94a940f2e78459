package evse2mqtt.integration.everest.supply;

import static evse2mqtt.integration.everest.supply.TestSupply.M2E;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.board.Blueprint;
import evse2mqtt.charging.dc.Capacity;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.charging.dc.Setpoint.Mode;
import evse2mqtt.integration.everest.EverestMessage;
import evse2mqtt.integration.everest.TestEverestBroker;
import evse2mqtt.integration.everest.Vectors;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Single messages, to and from a supply. */
class EverestSupplyTest {
  private static final Duration TIMEOUT = Duration.ofMillis(1500);

  private final TestEverestBroker broker = new TestEverestBroker();
  private final List<Feedback> feedback = new ArrayList<>();
  private long millis = 7_000;
  private final EverestSupply stage =
      new EverestSupply(new Blueprint.Supply("dc_1", null, TIMEOUT), broker, () -> millis);

  @BeforeEach
  void connect() {
    stage.start(feedback::add);
    broker.connect();
  }

  private static EverestMessage vector(String name) {
    return Vectors.message(name, "dc_1");
  }

  private void hear(String... vectors) {
    for (String name : vectors) {
      broker.deliver(vector(name).topic(), vector(name).payload());
    }
  }

  private void check(String payload) {
    broker.deliver(M2E + "communication_check", payload);
  }

  private void introduce() {
    check("true");
    hear("dc_capabilities", "dc_measurement");
  }

  private void apply(Mode mode, double voltageV, double currentA) {
    stage.apply(new Setpoint(mode, voltageV, currentA, true, TIMEOUT));
  }

  private void hold(Mode mode, long forMillis) {
    for (long end = millis + forMillis; millis < end; millis += 100) {
      apply(mode, 400, 100);
    }
  }

  private List<String> sent(String name) {
    return broker.published().stream()
        .filter(message -> message.topic().endsWith("/e2m/" + name))
        .map(EverestMessage::payload)
        .toList();
  }

  private Feedback.Reading last() {
    return (Feedback.Reading) feedback.get(feedback.size() - 1);
  }

  @Test
  void theVectorsFromTheSupplyAreUnderstood() {
    introduce();
    hear("dc_mode_report");
    assertThat(last())
        .isEqualTo(
            new Feedback.Reading(
                true,
                398.5,
                99.25,
                null,
                null,
                null,
                Duration.ZERO,
                new Capacity(920, 0.5, 125, 60_000, 0)));

    millis += 400;
    hear("dc_capabilities_bidirectional", "dc_raise_over_temperature");
    assertThat(last().capacity().maxDischargeA()).isEqualTo(80);
    assertThat(last().fault()).isEqualTo("OverTemperature stage2: Heat sink at 92 C");
    assertThat(last().age()).hasMillis(400);
  }

  @Test
  void theVectorsToTheSupplyAreProducedWithBothKeysOfTheMode() {
    introduce();
    String both = vector("dc_capabilities_bidirectional").payload();
    broker.deliver(M2E + "capabilities", both.replace("200.0", "320.0"));
    apply(Mode.INSULATION_TEST, 500, 1);
    apply(Mode.TRANSFER, 402.3f, 100);
    apply(Mode.TRANSFER, 402.3f, -25);
    apply(Mode.OFF, 0, 0);

    assertThat(broker.published())
        .containsSubsequence(
            vector("dc_mode_cable_check"),
            vector("dc_export_setpoint"),
            vector("dc_import_setpoint"),
            vector("dc_mode_off"));
  }

  @Test
  void aSetpointGoesOutBothBeforeAndAfterAModeChange() {
    introduce();
    apply(Mode.OFF, 0, 0);
    broker.published().clear();
    apply(Mode.PRECHARGE, 330, 2);

    assertThat(broker.published())
        .map(message -> message.topic().replaceFirst(".*/", ""))
        .containsExactly("export_voltage_current", "mode", "export_voltage_current");
  }

  @Test
  void theHeartbeatCountsFromZeroOnceASecond() {
    hold(Mode.OFF, 3500);
    assertThat(sent("heartbeat")).containsExactly("0", "1", "2", "3");
  }

  @Test
  void aCheckIsDueWithinFiveSecondsAndTheNextOneClearsTheFault() {
    introduce();
    millis += 4_999;
    hear("dc_measurement");
    assertThat(last().fault()).isNull();

    millis += 1;
    hear("dc_measurement");
    assertThat(last().fault()).contains("communication_check");
    check("true");
    assertThat(last().fault()).isNull();
  }

  @Test
  void aCheckOfFalseDoesNotEndTheSupervision() {
    introduce();
    millis += 5_000;
    check("false");

    assertThat(last().fault()).contains("communication_check");
  }

  @Test
  void nothingChargesBeforeCapabilitiesArrive() {
    check("true");
    hear("dc_measurement");
    hold(Mode.TRANSFER, 3000);
    assertThat(feedback).isEmpty();
    hear("dc_measurement");

    assertThat(last().fault()).contains("capabilities");
    assertThat(sent("mode")).containsOnly(vector("dc_mode_off").payload());
  }

  @Test
  void aSupplyThatStartsLateOrAnewIsToldItsModeUntilItReportsIt() {
    introduce();
    hold(Mode.TRANSFER, 2500);
    assertThat(sent("mode")).hasSize(3);

    hear("dc_mode_report");
    hold(Mode.TRANSFER, 2000);
    assertThat(sent("mode")).hasSize(3);
  }

  @Test
  void anErrorLastsUntilTheSameTypeAndSubTypeAreCleared() {
    introduce();
    broker.deliver(M2E + "raise_error", "{\"type\":\"VendorWarning\"}");
    assertThat(last().fault()).isNull();

    hear("dc_raise_over_temperature");
    broker.deliver(M2E + "clear_error", "{\"type\":\"OverTemperature\"}");
    assertThat(last().ready()).isFalse();
    broker.deliver(M2E + "clear_error", "{\"type\":\"OverTemperature\",\"sub_type\":\"stage2\"}");
    assertThat(last().ready()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "TRANSFER, 1000, 200, 920.0, 125.0",
    "TRANSFER, 149, 10, , ",
    "TRANSFER, 400, 0.4, , ",
    "TRANSFER, 400, -10, , ",
    "PRECHARGE, 330, 0.1, 330.0, 0.5",
    "STANDBY, 400, 10, , ",
    "DISCHARGE, 400, 10, , "
  })
  void itKeepsWithinTheCapabilitiesOrElseSwitchesOff(
      Mode mode, double voltageV, double currentA, String sentV, String sentA) {
    introduce();
    apply(mode, voltageV, currentA);

    if (sentV == null) {
      assertThat(broker.published()).hasSize(2).endsWith(vector("dc_mode_off"));
    } else {
      assertThat(sent("export_voltage_current"))
          .containsOnly("{\"voltage_V\":" + sentV + ",\"current_A\":" + sentA + "}");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "voltage_current | {\"voltage_V\":400}",
        "voltage_current | {\"voltage_V\":1e99,\"current_A\":0}",
        "capabilities | {\"max_export_voltage_V\":920}",
        "mode | Export",
        "raise_error | {}"
      })
  void whatCannotBeReadIsMalformed(String name, String payload) {
    introduce();
    broker.deliver(M2E + name, payload);

    assertThat(feedback).last().isEqualTo(new Feedback.Malformed("is unreadable on m2e/" + name));
  }

  @Test
  void anInsulationReadingIsNotKeptAliveByALaterMeasurement() {
    var own = new TestEverestBroker();
    var tested =
        new EverestSupply(new Blueprint.Supply("dc_1", "imd/kohm", TIMEOUT), own, () -> millis);
    tested.start(feedback::add);
    own.connect();
    own.deliver("imd/kohm", "950");
    millis += 1400;
    own.deliver(M2E + "communication_check", "true");
    for (String name : List.of("dc_capabilities", "dc_measurement")) {
      own.deliver(vector(name).topic(), vector(name).payload());
    }
    assertThat(last().insulationKohm()).isEqualTo(950);

    millis += 100;
    tested.apply(new Setpoint(Mode.TRANSFER, 400, 100, true, TIMEOUT));

    assertThat(last().insulationKohm()).isNull();
    assertThat(last().fault()).contains("No insulation reading");
  }
}
