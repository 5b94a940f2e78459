package evse2mqtt.evse;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.LOCKED;
import static evse2mqtt.evse.Outlets.NO_PWM;
import static evse2mqtt.evse.Outlets.PWM;
import static evse2mqtt.evse.Outlets.STATE_F;
import static evse2mqtt.evse.Outlets.STEADY;
import static evse2mqtt.evse.Outlets.UNLOCKED;
import static evse2mqtt.evse.Outlets.duty;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The parts of the AC sequence that the acceptance scenarios leave open. */
@ParameterizedClass
@ValueSource(strings = {"v1", "v2"})
class AcSequenceTest {
  private final String firmware;

  AcSequenceTest(String firmware) {
    this.firmware = firmware;
  }

  @Test
  void aSleepyCarChargesAfterTheWakeUp() {
    Rig evse = Rig.idle(firmware, "").sim("plug", "sleepy");
    assertThat(evse.until(LIVE)).isBetween(ofSeconds(34), ofSeconds(37));
    assertThat(evse.each("event", "type")).containsExactly("plugged", "session_started");
  }

  @Test
  void theWakeUpCanBeTurnedOffAndReplugStillWakes() {
    Rig evse = Rig.idle(firmware, "wake_up: false").sim("plug", "sleepy");
    evse.until(PWM);
    evse.during(ofMinutes(2), PWM).command("replug", "PRESS");
    assertThat(evse.until(LIVE)).isLessThan(ofSeconds(7));
    assertThat(evse.sent("replug")).hasSize(firmware.equals("v1") ? 1 : 0);
    assertThat(evse.each("event", "type")).containsExactly("plugged", "session_started");
  }

  @Test
  void replugStopsARunningChargeGentlyFirst() {
    Rig evse = Rig.charging(firmware, "", "ordinary").command("replug", "PRESS");
    evse.until(STATE_F.or(DEAD));
    assertThat(evse.outlet()).matches(STEADY);
    evse.until(STATE_F);
    assertThat(evse.until(LIVE)).isLessThan(ofSeconds(7));
  }

  @Test
  void aShortDipToCDoesNotCountAsAnAnswer() {
    Rig evse = Rig.idle(firmware, "").sim("plug", "manual").advance(ofSeconds(5));
    evse.sim("pilot", "C").advance(ofMillis(250)).sim("pilot", "B");
    assertThat(evse.until(STATE_F)).isLessThan(ofSeconds(30));
  }

  @Test
  void aCarThatEndedItsOwnChargeIsNotWokenEvenAfterAPause() {
    Rig evse = Rig.charging(firmware, "", "ordinary").sim("full").advance(ofSeconds(5));
    evse.command("set_enabled", "false").advance(ofSeconds(5)).command("set_enabled", "true");
    evse.during(ofMinutes(2), STATE_F.negate());
    assertThat(evse.text("status")).isEqualTo("suspended_ev");
  }

  @Test
  void aSlowCarIsNotTrippedBySteppingDown() {
    Rig evse = Rig.charging(firmware, "max_current_a: 32", "slow_to_stop");
    for (int amperes : new int[] {24, 18, 13, 9, 6}) {
      evse.command("set_current", "" + amperes).during(ofMillis(5100), LIVE);
    }
    evse.during(ofSeconds(30), LIVE);
  }

  @Test
  void anOverdrawingCarTrips() {
    Rig evse = Rig.idle(firmware, "").sim("plug", "overdrawing");
    evse.until(LIVE);
    assertThat(evse.until(DEAD)).isBetween(ofSeconds(7), ofSeconds(10));
    assertThat(evse.faults()).containsExactly("over_current");
    evse.advance(ofSeconds(2)).command("clear_faults", "PRESS").until(LIVE);
  }

  @Test
  void withVentilationStateDCharges() {
    Rig evse = Rig.idle(firmware, "ventilation: true").sim("plug").sim("fault", "ventilation");
    evse.until(LIVE);
    evse.during(ofSeconds(30), LIVE);
    assertThat(evse.text("pilot")).isEqualTo("D");
  }

  @Test
  void withoutTheFaultPulseOnlyARelayThatNeedsStateFGetsIt() {
    Rig evse = Rig.charging(firmware, "fault_pulse: false", "manual").command("emergency_stop", "");
    assertThat(evse.until(DEAD)).isLessThan(ofMillis(150));
    assertThat(evse.advance(ofMillis(100)).outlet())
        .matches(firmware.equals("v1") ? STATE_F : STEADY);
    assertThat(evse.until(STEADY)).isLessThan(ofSeconds(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"country_code: fr", "rcd_reset: clear_faults"})
  void whereReclosingIsBarredAnRcdTripOutlastsTheUnplug(String setting) {
    Rig evse =
        Rig.charging(firmware, setting, "ordinary").sim("fault", "rcd").advance(ofSeconds(3));
    evse.sim("repair").sim("unplug").advance(ofSeconds(3)).sim("plug").during(ofMinutes(1), NO_PWM);
    evse.sim("unplug")
        .advance(ofSeconds(3))
        .command("clear_faults", "PRESS")
        .sim("plug")
        .until(LIVE);
  }

  @Test
  void anEmergencyStopCutsAtOnceAndOnlyClearFaultsEndsIt() {
    Rig evse = Rig.charging(firmware, "", "slow_to_stop").command("emergency_stop", "");
    assertThat(evse.until(DEAD)).isLessThan(ofMillis(150));
    evse.advance(ofSeconds(3))
        .sim("unplug")
        .advance(ofSeconds(3))
        .sim("plug")
        .command("reset", "PRESS");
    evse.during(ofMinutes(1), NO_PWM.and(DEAD));
    assertThat(evse.last("session").get("stop_reason").getAsString()).isEqualTo("emergency_stop");
    assertThat(evse.text("iec_status")).isEqualTo("F");
    evse.command("clear_faults", "PRESS").untilStatus("charging");
  }

  @Test
  void aSimplifiedCarCanBeCappedAtTenAmperes() {
    Rig evse = Rig.charging(firmware, "cap_simplified_mode: true", "simplified");
    assertThat(evse.outlet()).matches(duty(1666));
    evse.sim("unplug").advance(ofSeconds(2)).sim("plug").until(PWM);
    assertThat(evse.outlet()).matches(duty(2666));
  }

  @Test
  void aTetheredCableIsNeverLockedByTheBridge() {
    Rig evse = Rig.charging(firmware, "connector: tethered", "ordinary");
    assertThat(evse.refusal("unlock", "PRESS")).isEqualTo("unsupported");
    assertThat(evse.text("locked")).isEqualTo("false");
    assertThat(evse.sent()).noneMatch(sent -> sent.name().contains("lock"));
  }

  @Test
  void anUnlockThatOvertakesAClosingWaitsForIt() {
    for (int delay = 0; delay < 200; delay += 10) {
      Rig evse = Rig.idle(firmware, "").sim("plug", "manual").advance(ofSeconds(2));
      evse.sim("pilot", "C").advance(ofMillis(delay)).command("unlock", "PRESS");
      evse.advance(ofMillis(firmware.equals("v1") ? 300 : 0)).during(ofSeconds(8), LOCKED.or(DEAD));
      assertThat(evse.outlet()).matches(UNLOCKED);
    }
  }

  @Test
  void phasesChangeAtOnceWithNoCarAndAreRefusedWithOne() {
    Rig evse = Rig.idle(firmware, "").command("set_phases", "1").sim("plug");
    assertThat(evse.until(LIVE)).isLessThan(ofSeconds(3));
    assertThat(evse.refusal("set_phases", "3")).isEqualTo("car_attached");
    assertThat(evse.last("result").get("message").getAsString())
        .contains("destroy", "phase_change_with_car");
    evse.during(ofMinutes(2), outlet -> outlet.livePhases() == 1);
  }

  @Test
  void phaseChangesCanBeAllowedDownwardsOnlyOrCounted() {
    Rig downOnly = Rig.charging(firmware, "phase_change_with_car: three_to_one", "ordinary");
    downOnly.command("set_phases", "1").until(outlet -> outlet.livePhases() == 1);
    assertThat(downOnly.refusal("set_phases", "3")).isEqualTo("car_attached");

    Rig once =
        Rig.charging(firmware, "phase_change_with_car: both; max_phase_changes: 1", "ordinary");
    once.command("set_phases", "1").until(outlet -> outlet.livePhases() == 1);
    assertThat(once.refusal("set_phases", "3")).isEqualTo("too_many_changes");
  }

  @Test
  void aPowerLimitIsDividedAmongThePhasesThatAreConnected() {
    Rig evse = Rig.idle(firmware, "phase_change_with_car: both; max_current_a: 32");
    evse.command("set_phases", "1")
        .command("set_power", "4830")
        .advance(ofSeconds(1))
        .sim("plug")
        .until(LIVE);
    assertThat(evse.advance(ofSeconds(2)).outlet()).matches(duty(3500));
    evse.command("set_phases", "3").until(DEAD);
    evse.until(PWM);
    evse.during(ofSeconds(20), duty(1166));
  }

  @Test
  void automaticPhasesGoDownAtOnceAndUpOnlyAfterTenMinutes() {
    Rig evse =
        Rig.charging(firmware, "phase_change_with_car: both; automatic_phases: true", "ordinary");
    evse.command("set_power", "4140").during(ofSeconds(30), outlet -> outlet.livePhases() == 3);
    assertThat(evse.command("set_power", "4100").until(outlet -> outlet.livePhases() == 1))
        .isLessThan(ofSeconds(65));
    evse.command("set_power", "4340").during(ofMinutes(11), outlet -> outlet.livePhases() == 1);
    assertThat(evse.command("set_power", "4400").until(NO_PWM))
        .isBetween(ofSeconds(600), ofSeconds(601));
    evse.until(outlet -> outlet.livePhases() == 3);
    assertThat(evse.refusal("set_phases", "1")).isEqualTo("unsupported");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ordinary", "simplified", "slow_to_stop"})
  void shutdownEndsAChargeInGoodOrderAndLeavesTheBoardSafe(String car) {
    Rig evse = Rig.charging(firmware, "", car);
    assertThat(evse.shutDownBridge()).isLessThan(ofMillis(8400));
    assertThat(evse.permitted()).isFalse();
    assertThat(evse.last("session").get("stop_reason").getAsString()).isEqualTo("shutdown");
    assertThat(evse.all("availability")).endsWith("offline");
    evse.during(ofSeconds(10), DEAD.and(STEADY).and(UNLOCKED));
    evse.sim("unplug").advance(ofSeconds(2)).sim("plug", "simplified").during(ofSeconds(10), DEAD);
  }

  @Test
  void aPhaseChangeThatOvertakesAClosingStillPauses() {
    Rig evse =
        Rig.idle(firmware, "phase_change_with_car: both")
            .command("set_phases", "1")
            .advance(ofSeconds(2));
    evse.sim("plug").until(LIVE);
    evse.command("set_phases", "3").until(DEAD);
    assertThat(evse.until(LIVE)).isGreaterThan(ofSeconds(60));
  }

  @Test
  void aFreedPlugStaysFreeAcrossARestart() {
    Rig evse =
        Rig.charging(firmware, "", "ordinary").command("unlock", "PRESS").advance(ofSeconds(5));
    evse.killBridge().startBridge().during(ofSeconds(10), UNLOCKED);
  }
}
