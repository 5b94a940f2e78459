package evse2mqtt.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarTest {
  private static final PilotOutput SIX_AMPERES = PilotOutput.pwm(1000);
  private static final PilotOutput THIRTY_AMPERES = PilotOutput.pwm(5000);

  private final Bay bay = new Bay();
  private final ActionTable actions = BayActions.on(bay);

  @ParameterizedTest
  @CsvSource({"500,0", "799,0", "800,6", "1000,6", "2500,15", "8500,32", "9700,32", "9701,0"})
  void anOrdinaryCarDrawsWhatTheDutyOffersUpTo32Amperes(int duty, double amperes) {
    charging("ordinary");
    hold(PilotOutput.pwm(duty), 1_000);
    assertThat(bay.currents()).isEqualTo(PhaseCurrents.each(amperes));
  }

  @Test
  void anOrdinaryCarAsksAfterHalfASecondAndStopsWithThePwm() {
    actions.act("plug", "");
    hold(THIRTY_AMPERES, 499);
    assertThat(bay.level()).isEqualTo(PilotLevel.B);
    hold(THIRTY_AMPERES, 1);
    assertThat(bay.level()).isEqualTo(PilotLevel.C);
    assertThat(bay.currents()).isEqualTo(PhaseCurrents.NONE);

    bay.energise(1);
    assertThat(bay.currents()).isEqualTo(new PhaseCurrents(30, 0, 0));
    hold(PilotOutput.PLUS_12_V, 1_000);
    assertThat(bay.level()).isEqualTo(PilotLevel.B);
    assertThat(bay.currents()).isEqualTo(PhaseCurrents.NONE);
  }

  @Test
  void aCarNeverAnswersAnOfferThatWasWithdrawnInTime() {
    actions.act("plug", "");
    hold(THIRTY_AMPERES, 400);
    hold(PilotOutput.PLUS_12_V, 200);
    assertThat(bay.level()).isEqualTo(PilotLevel.B);
  }

  @Test
  void aFullCarGoesToBUntilItIsHungryAgain() {
    charging("ordinary");
    actions.act("full", "");
    hold(THIRTY_AMPERES, 60_000);
    assertThat(bay.level()).isEqualTo(PilotLevel.B);
    actions.act("hungry", "");
    hold(THIRTY_AMPERES, 500);
    assertThat(bay.currents().highest()).isEqualTo(30);
  }

  @Test
  void aSimplifiedCarIsAlwaysInCAndDrawsUntilTheRelayOpens() {
    actions.act("plug", "simplified");
    assertThat(bay.level()).isEqualTo(PilotLevel.C);
    bay.energise(3);
    hold(SIX_AMPERES, 1_000);
    assertThat(bay.currents().highest()).isEqualTo(6);
    hold(THIRTY_AMPERES, 1_000);
    hold(PilotOutput.PLUS_12_V, 60_000);
    assertThat(bay.currents().highest()).isEqualTo(10);

    bay.energise(0);
    assertThat(bay.currents().highest()).isZero();
    assertThat(bay.level()).isEqualTo(PilotLevel.C);
  }

  @ParameterizedTest
  @CsvSource({"2999,0,B", "3000,0,C", "0,3000,C", "1500,1500,C"})
  void aSleepyCarWakesAfterThreeSecondsWithoutAPilot(long inF, long floating, PilotLevel level) {
    charging("sleepy");
    hold(THIRTY_AMPERES, 600_000);
    assertThat(bay.level()).isEqualTo(PilotLevel.B);

    hold(PilotOutput.MINUS_12_V, inF);
    hold(PilotOutput.FLOATING, floating);
    hold(THIRTY_AMPERES, 1_000);
    assertThat(bay.level()).isEqualTo(level);
  }

  @Test
  void aSlowCarTakesItsTimeToRampDownAndToStop() {
    charging("slow_to_stop");
    hold(SIX_AMPERES, 4_499);
    assertThat(bay.currents().highest()).isEqualTo(30);
    hold(SIX_AMPERES, 1);
    assertThat(bay.currents().highest()).isEqualTo(6);

    hold(PilotOutput.PLUS_12_V, 9_999);
    assertThat(bay.level()).isEqualTo(PilotLevel.C);
    assertThat(bay.currents().highest()).isEqualTo(6);
    hold(PilotOutput.PLUS_12_V, 1);
    assertThat(bay.level()).isEqualTo(PilotLevel.B);
  }

  @Test
  void aSlowCarCarriesOnIfThePwmComesBack() {
    charging("slow_to_stop");
    hold(PilotOutput.PLUS_12_V, 3_000);
    hold(THIRTY_AMPERES, 7_200);
    assertThat(bay.currents().highest()).isEqualTo(30);
  }

  @Test
  void anOverdrawingCarTakesThirtyPercentAndAnAmpereMore() {
    charging("overdrawing");
    assertThat(bay.currents().highest()).isCloseTo(40, within(1e-9));
  }

  @Test
  void aManualCarDoesOnlyWhatItIsTold() {
    charging("manual");
    assertThat(bay.level()).isEqualTo(PilotLevel.B);
    actions.act("pilot", "D");
    assertThat(bay.level()).isEqualTo(PilotLevel.D);
    assertThat(bay.currents()).isEqualTo(PhaseCurrents.NONE);

    actions.act("draw", "5, 18.2,0");
    actions.act("pilot", "auto");
    assertThat(bay.level()).isEqualTo(PilotLevel.B);
    assertThat(bay.currents()).isEqualTo(new PhaseCurrents(5, 18.2, 0));
    actions.act("draw", "auto");
    assertThat(bay.currents()).isEqualTo(PhaseCurrents.NONE);
  }

  @Test
  void aCarTakesItsOwnFaultsWithItAndRepairRemovesTheRest() {
    charging("ordinary");
    for (Defect fault : Defect.values()) {
      actions.act("fault", ActionTable.word(fault));
    }
    actions.act("unplug", "");
    bay.energise(0);
    assertThat(Defect.values())
        .filteredOn(fault -> !bay.has(fault))
        .containsExactly(Defect.DIODE, Defect.SHORT, Defect.VENTILATION);
    assertThat(bay.livePhases()).isEqualTo(3);

    actions.act("repair", "");
    assertThat(Defect.values()).noneMatch(bay::has);
    assertThat(bay.livePhases()).isZero();
  }

  private void charging(String kind) {
    actions.act("plug", kind);
    bay.energise(3);
    hold(THIRTY_AMPERES, 1_000);
  }

  private void hold(PilotOutput signal, long millis) {
    bay.drive(signal);
    bay.advanceTo(bay.nowMillis() + millis);
  }
}
