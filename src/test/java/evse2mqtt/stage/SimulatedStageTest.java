package evse2mqtt.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.charging.dc.Setpoint.Mode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatedStageTest {
  private static final Duration VALID = Duration.ofMillis(500);

  private long millis;
  private final SimulatedStage stage = new SimulatedStage(() -> millis);
  private final List<Feedback> heard = new ArrayList<>();

  @BeforeEach
  void listen() {
    stage.start(heard::add);
  }

  private void hold(Mode mode, double volts, double amperes, boolean closed, long forMillis) {
    var setpoint = new Setpoint(mode, volts, amperes, closed, VALID);
    stage.apply(setpoint);
    for (long end = millis + forMillis; millis < end; ) {
      millis += 100;
      stage.apply(setpoint);
    }
  }

  private void charging() {
    hold(Mode.TRANSFER, 500, 120, true, 8_000);
  }

  private Feedback.Reading reading() {
    return (Feedback.Reading) heard.get(heard.size() - 1);
  }

  @Test
  void itWakesInASecondAndAlwaysReportsInsulation() {
    hold(Mode.STANDBY, 0, 0, false, 900);
    assertThat(reading())
        .isEqualTo(new Feedback.Reading(false, 0, 0, 1000.0, 20.0, null, Duration.ZERO));

    hold(Mode.STANDBY, 0, 0, false, 100);
    assertThat(reading().ready()).isTrue();
  }

  @Test
  void theTestVoltageRisesAfterADeadTimeAndGoesOnlyWhenBled() {
    hold(Mode.INSULATION_TEST, 500, 0, true, 2_000);
    assertThat(reading().voltageV()).isCloseTo(200, within(0.1));
    hold(Mode.INSULATION_TEST, 500, 0, true, 2_000);

    hold(Mode.STANDBY, 0, 0, true, 2_000);
    assertThat(reading().voltageV()).isCloseTo(490, within(0.1));
    hold(Mode.DISCHARGE, 0, 0, true, 5_000);
    assertThat(reading().voltageV()).isZero();
    assertThat(stage.output().bledABattery()).isFalse();
  }

  @Test
  void afterPrechargeTheBatteryHoldsTheVoltageAndMustNotBeBled() {
    hold(Mode.PRECHARGE, 400, 2, true, 2_900);
    hold(Mode.STANDBY, 0, 0, true, 60_000);
    assertThat(reading().voltageV()).isEqualTo(400);

    hold(Mode.DISCHARGE, 0, 0, true, 100);
    hold(Mode.OFF, 0, 0, false, 100);
    assertThat(stage.output().bledABattery()).isTrue();
  }

  @Test
  void aPrechargeWithoutCurrentGetsNowhere() {
    hold(Mode.PRECHARGE, 330, 0, true, 5_000);
    assertThat(reading().voltageV()).isZero();
  }

  @Test
  void standbyEndsTheCurrentWithinASecond() {
    charging();
    assertThat(reading().currentA()).isEqualTo(120);
    assertThat(reading().voltageV()).isEqualTo(336);

    hold(Mode.STANDBY, 0, 0, true, 1_000);
    assertThat(reading().currentA()).isZero();
    assertThat(reading().voltageV()).isEqualTo(330);
  }

  @Test
  void openContactorsEndTheCurrentAtOnceAndPartItFromTheBattery() {
    charging();
    hold(Mode.DISCHARGE, 0, 0, false, 0);
    assertThat(reading().currentA()).isZero();
    assertThat(stage.output().batteryConnected()).isFalse();
    assertThat(stage.output().bledABattery()).isFalse();
  }

  @Test
  void itSwitchesOffByItselfWhenASetpointLapses() {
    charging();
    millis += 499;
    assertThat(stage.output().currentA()).isEqualTo(120);
    double wh = stage.output().deliveredWh();

    millis += 3_600_000;
    assertThat(stage.output().mode()).isEqualTo(Mode.OFF);
    assertThat(stage.output().deliveredWh()).isCloseTo(wh, within(0.1));
  }

  @Test
  void aNegativeCurrentIsCountedAsExport() {
    hold(Mode.TRANSFER, 500, -40, true, 60_000);
    assertThat(stage.output().exportedWh()).isCloseTo(211, within(2.0));
    assertThat(stage.output().deliveredWh()).isZero();
  }

  @Test
  void aStuckStageHeedsOnlyOff() {
    charging();
    stage.act("stuck");
    hold(Mode.STANDBY, 0, 0, true, 10_000);
    assertThat(reading().currentA()).isEqualTo(120);

    hold(Mode.OFF, 0, 0, true, 0);
    assertThat(reading().currentA()).isZero();
  }

  @Test
  void aSilentStageStillObeys() {
    stage.act("silence");
    charging();
    assertThat(heard).isEmpty();
    assertThat(stage.output().currentA()).isEqualTo(120);
  }

  @Test
  void troublesShowInTheFeedbackUntilRepaired() {
    List.of("leak 12.5", "hot 90", "fault").forEach(stage::act);
    charging();
    assertThat(reading())
        .isEqualTo(
            new Feedback.Reading(false, 330, 0, 12.5, 90.0, "simulated fault", Duration.ZERO));

    stage.act("garbage");
    hold(Mode.STANDBY, 0, 0, true, 0);
    assertThat(heard).last().isInstanceOf(Feedback.Malformed.class);

    stage.act("repair");
    hold(Mode.STANDBY, 0, 0, true, 0);
    assertThat(reading())
        .isEqualTo(new Feedback.Reading(true, 330, 0, 1000.0, 20.0, null, Duration.ZERO));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "leak", "leak -1", "hot very", "stuck 3", "melt"})
  void aBadArgumentIsRefusedWithTheChoices(String argument) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> stage.act(argument))
        .withMessageContaining("leak KOHM");
  }
}
