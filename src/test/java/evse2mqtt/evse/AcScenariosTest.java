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

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The acceptance scenarios of the AC sequence, judged at the simulated outlet. Times that start at
 * the car include the board's own delay in reporting.
 */
@ParameterizedClass
@ValueSource(strings = {"v1", "v2"})
class AcScenariosTest {
  /** A command sent within 100 ms, and the spacing that the board needs. */
  private static final Duration NOW = ofMillis(125);

  /** The same, after the board has read the pilot and perhaps switched its relay. */
  private static final Duration ONCE_REPORTED = ofMillis(350);

  private final String firmware;
  private final boolean v2;

  AcScenariosTest(String firmware) {
    this.firmware = firmware;
    v2 = firmware.equals("v2");
  }

  private Rig charging(String car) {
    return Rig.charging(firmware, "", car);
  }

  private Rig offered() {
    Rig evse = Rig.idle(firmware, "").sim("plug", "manual");
    evse.until(outlet -> evse.permitted());
    return evse.advance(ofMillis(100));
  }

  @Test
  void s01PlugInLocksOffersAndPermits() {
    Rig evse = Rig.idle(firmware, "").sim("plug", "manual");
    assertThat(evse.until(duty(2666).and(outlet -> evse.permitted()))).isLessThan(ofSeconds(1));
    // Firmware 1.x locks only as it closes its relay.
    assertThat(evse.outlet().locked()).isEqualTo(v2);
  }

  @Test
  void s02RequestClosesTheRelay() {
    Rig evse = offered().sim("pilot", "C");
    assertThat(evse.untilStatus("charging")).isLessThan(ofSeconds(3));
    assertThat(evse.outlet()).matches(LIVE.and(LOCKED));
  }

  @ParameterizedTest
  @ValueSource(strings = {"B", "C"})
  void s03NothingIsOfferedWithoutAuthorisation(String pilot) {
    Rig evse =
        Rig.idle(firmware, "authorization: required").sim("plug", "manual").sim("pilot", pilot);
    evse.during(ofMinutes(10), NO_PWM.and(DEAD));
    assertThat(evse.sent("allow_power_on"))
        .isNotEmpty()
        .noneMatch(sent -> sent.value().toString().contains("true"));
    assertThat(evse.text("reason")).isEqualTo("not_authorized");
  }

  @Test
  void s04CarPausesAndResumes() {
    Rig evse = charging("manual").sim("pilot", "B");
    assertThat(evse.until(DEAD)).isLessThanOrEqualTo(ofMillis(100));
    evse.during(ofMinutes(5), duty(2666).and(DEAD));
    assertThat(evse.text("status")).isEqualTo("suspended_ev");
    assertThat(evse.sim("pilot", "C").until(LIVE)).isLessThan(ofSeconds(3));
  }

  @Test
  void s05UnplugWithdrawsEverythingAndUnlocksLast() {
    Rig evse = charging("manual").sim("unplug");
    assertThat(evse.until(NO_PWM.and(outlet -> !evse.permitted()))).isLessThan(ONCE_REPORTED);
    evse.during(ofMillis(4500), LOCKED.or(DEAD));
    assertThat(evse.outlet()).matches(UNLOCKED);
  }

  @Test
  void s06DutyChangesAreFiveSecondsApart() {
    Rig evse = charging("ordinary").command("set_current", "12");
    evse.until(duty(2000));
    evse.during(ofSeconds(1), duty(2000)).command("set_current", "10");
    evse.during(ofSeconds(1), duty(2000)).command("set_current", "8");
    assertThat(evse.until(duty(2000).negate()).plusSeconds(2))
        .isBetween(ofSeconds(5), ofMillis(5500));
    evse.during(ofSeconds(20), duty(1333));
  }

  @Test
  void s07ALimitUnderSixAmperesEndsThePwmAtOnce() {
    Rig evse = charging("ordinary").command("set_current", "12");
    evse.until(duty(2000));
    assertThat(evse.command("set_current", "5.9").until(STEADY)).isLessThan(NOW);
    evse.during(ofMinutes(1), STEADY);
    assertThat(evse.text("authorized")).isEqualTo("true");
    assertThat(evse.text("reason")).isEqualTo("below_minimum");
  }

  @Test
  void s08StopKeepsPermissionUntilTheCarLetsGo() {
    Rig evse = charging("manual").command("stop", "PRESS");
    assertThat(evse.until(STEADY)).isLessThan(NOW);
    evse.during(ofSeconds(2), LIVE.and(outlet -> evse.permitted())).sim("pilot", "B");
    assertThat(evse.until(outlet -> !evse.permitted())).isLessThan(ONCE_REPORTED);
    evse.advance(ofMillis(200))
        .during(ofMinutes(1), STEADY.and(DEAD).and(outlet -> outlet.locked() == v2));
    assertThat(evse.text("status")).isEqualTo("finishing");
  }

  @Test
  void s09ACarThatStaysInCIsOpenedAfterSixSeconds() {
    Rig evse = charging("manual").command("set_enabled", "false");
    evse.until(STEADY);
    assertThat(evse.until(DEAD)).isBetween(ofSeconds(6), ofMillis(6500));
    evse.during(ofSeconds(5), STEADY.and(DEAD));
    assertThat(evse.permitted()).isFalse();
  }

  @Test
  void s10ResumingCancelsTheForcedOpening() {
    Rig evse = charging("manual").command("set_enabled", "false");
    evse.until(STEADY);
    evse.advance(ofSeconds(1)).command("set_enabled", "true");
    assertThat(evse.until(PWM.or(DEAD)).plusSeconds(1)).isBetween(ofSeconds(3), ofMillis(3500));
    evse.during(ofSeconds(20), PWM.and(LIVE));
  }

  @Test
  void s11TheCableCapsTheOffer() {
    Rig evse = Rig.charging(firmware, "max_current_a: 32; cable_current_a: 20", "ordinary");
    evse.command("set_current", "10").until(duty(1666));
    assertThat(evse.command("set_current", "32").until(duty(3333))).isLessThan(ofMillis(5500));
    evse.during(ofSeconds(20), duty(3333));
    assertThat(evse.text("limited_by")).isEqualTo("cable");
  }

  @Test
  void s12ASimplifiedCarCharges() {
    Rig evse = Rig.idle(firmware, "").sim("plug", "simplified");
    assertThat(evse.untilStatus("charging")).isLessThan(ofSeconds(3));
    assertThat(evse.outlet()).matches(LIVE.and(LOCKED).and(PWM));
  }

  @Test
  void s13StateDTrips() {
    Rig evse = charging("manual").sim("pilot", "D");
    assertTripsUntilUnplug(evse, "ventilation_not_available", () -> evse.sim("pilot", "C"));
  }

  @Test
  void s14StateEStopsAndThenResumesByItself() {
    Rig evse = charging("manual").sim("fault", "short");
    Duration toSteady = evse.until(NO_PWM);
    long endedAt = evse.millis();
    assertThat(toSteady.plus(evse.until(outlet -> !evse.permitted()))).isLessThan(ONCE_REPORTED);
    evse.during(ofSeconds(2), STEADY.and(LOCKED.or(DEAD)));
    assertThat(evse.outlet()).matches(UNLOCKED);
    assertThat(evse.faults()).containsExactly("pilot_shorted");

    evse.sim("pilot", "B").sim("repair").until(PWM);

    assertThat(evse.millis() - endedAt).isBetween(3000L, 3500L);
    assertThat(evse.faults()).isEmpty();
    evse.sim("pilot", "C").untilStatus("charging");
    assertThat(evse.outlet()).matches(LOCKED);
  }

  @Test
  void s15ADiodeFaultLatches() {
    Rig evse = offered().sim("fault", "diode");
    assertTripsUntilUnplug(evse, "diode_fault", () -> evse.sim("repair"));
  }

  @Test
  void s16ASleepingCarIsWokenOnce() {
    Rig evse = Rig.idle(firmware, "").sim("plug", "manual");
    evse.until(PWM);
    Duration toF = evse.until(STATE_F);
    Duration toSteady = toF.plus(evse.until(STEADY));
    Duration toPwm = toSteady.plus(evse.until(PWM));
    assertThat(toF).isCloseTo(ofSeconds(30), NOW);
    assertThat(toSteady).isCloseTo(ofSeconds(34), NOW);
    assertThat(toPwm).isCloseTo(ofMillis(34_750), NOW);
    assertThat(evse.untilStatus("suspended_ev")).isCloseTo(ofSeconds(10), NOW);
    evse.during(ofMinutes(10), PWM);
  }

  @Test
  void s17CurrentWithinToleranceIsNoFault() {
    Rig evse = charging("manual");
    evse.sim("draw", "18.1").during(ofSeconds(60), LIVE);
    evse.sim("draw", "19").during(ofSeconds(6), LIVE);
    evse.sim("draw", "16").during(ofSeconds(60), LIVE);
    assertThat(evse.faults()).isEmpty();
  }

  @Test
  void s18OverCurrentOnOnePhaseTrips() {
    Rig evse =
        Rig.charging(firmware, "telemetry_interval_s: 0.1", "manual").sim("draw", "10,18.2,10");
    evse.until(outlet -> evse.last("telemetry").get("currents_a").toString().contains("18.2"));
    evse.during(ofSeconds(7).minusMillis(5), LIVE.and(PWM));
    assertTripsUntilUnplug(evse, "over_current", () -> evse.sim("draw", "10"));
  }

  @Test
  void s19AnRcdTripLatchesAndResumeIsRefused() {
    Rig evse = charging("manual").sim("fault", "rcd");
    assertTripsUntilUnplug(
        evse,
        "rcd_tripped",
        () -> {
          evse.sim("repair");
          assertThat(evse.refusal("set_enabled", "true")).isEqualTo("rcd_tripped");
          assertThat(evse.refusal("clear_faults", "PRESS")).isEqualTo("rcd_tripped");
        });
  }

  @Test
  void s20CurrentThroughAnOpenRelayIsAWeld() {
    Rig evse = charging("manual").sim("draw", "5").sim("fault", "weld").sim("pilot", "B");
    int unlocksBefore = evse.sent("force_unlock").size();
    if (v2) {
      evse.until(outlet -> evse.text("contactor_closed").equals("false"));
      assertThat(evse.untilStatus("faulted")).isBetween(ofSeconds(3), ofMillis(3500));
    } else {
      // This firmware reads the mirror contact, and so knows at once.
      assertThat(evse.untilStatus("faulted")).isLessThan(ONCE_REPORTED);
    }
    assertThat(evse.refusal("unlock", "PRESS")).isEqualTo("contactor_closed");
    evse.sim("unplug").during(ofMinutes(1), outlet -> outlet.locked() || !v2);
    assertThat(evse.faults()).containsExactly("contactor_welded");
    assertThat(evse.sent("force_unlock")).hasSize(unlocksBefore);

    evse.sim("repair").sim("reboot").advance(ofSeconds(2)).sim("plug").during(ofMinutes(1), NO_PWM);
    evse.command("clear_faults", "PRESS").untilStatus("charging");
  }

  @Test
  void s21ForcedUnlockWaitsForTheRelay() {
    Rig evse = charging("manual").command("unlock", "PRESS");
    assertThat(evse.until(UNLOCKED)).isLessThan(ofSeconds(7));
    evse.during(ofMinutes(1), DEAD.and(NO_PWM).and(UNLOCKED));
    assertThat(evse.last("session").get("stop_reason").getAsString()).isEqualTo("unlocked");
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "1, 3"})
  void s22PhasesChangeAfterAMinuteWithoutPower(int from, int to) {
    Rig evse = Rig.idle(firmware, "phase_change_with_car: both").command("set_phases", "" + from);
    evse.advance(ofSeconds(1)).sim("plug").until(LIVE);
    assertThat(evse.advance(ofSeconds(6)).outlet().livePhases()).isEqualTo(from);

    assertThat(evse.command("set_phases", "" + to).until(STEADY)).isLessThan(NOW);
    evse.until(DEAD);
    assertThat(evse.until(PWM.or(LIVE))).isBetween(ofSeconds(60), ofSeconds(61));
    evse.until(LIVE);
    assertThat(evse.outlet().livePhases()).isEqualTo(to);
    assertThat(evse.each("event", "type")).containsExactly("plugged", "session_started");
  }

  @Test
  void s23PhasesDoNotChangeIfTheRelayNeverOpens() {
    Rig evse = Rig.charging(firmware, "phase_change_with_car: both", "manual");
    evse.lose(v2 ? "relais_state" : "\"event\":{\"type\":3}").command("set_phases", "1");
    assertThat(evse.untilStatus("faulted")).isLessThan(ofSeconds(10));
    evse.during(ofMinutes(3), NO_PWM);
    assertThat(evse.faults()).containsExactly("contactor_not_opening");
    assertThat(evse.sent(v2 ? "set_number_of_phases" : "set_three_phases"))
        .isNotEmpty()
        .allMatch(sent -> sent.value().toString().contains("true"));
  }

  @Test
  void s24AnAuthorisationLapsesAfterAMinute() {
    Rig evse = Rig.idle(firmware, "authorization: required").command("authorize", "card");
    evse.advance(ofSeconds(61)).sim("plug").during(ofMinutes(10), NO_PWM);
  }

  private static void assertTripsUntilUnplug(Rig evse, String fault, Runnable removeCause) {
    assertThat(evse.until(STATE_F)).isLessThan(ONCE_REPORTED);
    assertThat(evse.until(STEADY)).isGreaterThanOrEqualTo(ofMillis(300));
    assertThat(evse.permitted()).isFalse();
    removeCause.run();
    evse.during(ofMinutes(2), NO_PWM.and(DEAD));
    assertThat(evse.faults()).containsExactly(fault);

    evse.sim("unplug").untilStatus("available");
    evse.sim("plug").untilStatus("charging");
  }
}
