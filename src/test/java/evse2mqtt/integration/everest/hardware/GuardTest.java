package evse2mqtt.integration.everest.hardware;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Limit;
import evse2mqtt.evse.Input;
import evse2mqtt.integration.everest.hardware.ModelEverest.Release;
import evse2mqtt.sim.Outlet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds whatever EVerest says. */
class GuardTest {
  @ParameterizedTest
  @CsvSource({"53.3, 2666", "96, 2666", "21.666664, 2166", "8, 1000", "100, 0", "7.5, 0", "0, 0"})
  void theRatingCapsTheDutyAndOneThatMeansNothingIsNoPwm(String percent, int duty) {
    Stand stand = Stand.scriptedCharge("v2", "", "ordinary");

    assertThat(stand.say("pwm_on", percent).duty()).isEqualTo(duty);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2", "adi-acevse:usual"})
  void aNamedLimitCapsTheDutyAndPausesWithoutEndingTheTransaction(String variant) {
    Stand stand = Stand.charging(variant, "");

    stand.rig.advance(ofSeconds(4)).command("set_current/solar", "9").advance(ofSeconds(1));
    assertThat(stand.duty()).isEqualTo(1500);
    assertThat(stand.rig.text("limited_by")).isEqualTo("solar");

    stand.rig.command("set_current/solar", "0").advance(ofSeconds(2));
    stand.rig.during(ofSeconds(5), outlet -> stand.duty() == 0 && !outlet.live());
    assertThat(stand.rig.text("reason")).isEqualTo("below_minimum");

    stand.rig.command("release/solar", "PRESS").until(Outlet::live);
    assertThat(stand.duty()).isEqualTo(2666);
    assertThat(stand.everest.transactions()).isEqualTo(1);
  }

  @Test
  void aCircuitsShareOfNothingWithholdsTheOfferButNotTheSessionThatAsksForOne() {
    Stand stand = Stand.idle("v2", "", Release.MAIN);
    stand.rig.take(share(0)).sim("plug").during(ofSeconds(5), outlet -> stand.duty() == 0);
    assertThat(stand.rig.text("session_id")).isEqualTo("garage-1");
    assertThat(stand.told("capabilities", "max_current_A_import")).containsOnly("16.0");

    stand.rig.take(share(9)).until(Outlet::live);

    assertThat(stand.duty()).isEqualTo(1500);
    assertThat(stand.rig.text("limited_by")).isEqualTo("circuit");
  }

  private static Input share(double amperes) {
    return new Input.Shared(
        new Limit(Limit.CIRCUIT, new Limit.Current(Amperes.of(amperes)), null), () -> {});
  }

  @Test
  void aLimitMovesTheDutyNoFasterThanCarsFollow() {
    Stand stand = Stand.charging("v2", "");

    stand
        .rig
        .advance(ofSeconds(4))
        .command("set_current", "12")
        .advance(ofMillis(100))
        .command("set_current", "9");

    assertThat(stand.rig.until(outlet -> stand.duty() == 1500)).isGreaterThan(ofMillis(4900));
    stand.rig.command("set_current", "0").advance(ofMillis(100)).command("set_current", "9");
    assertThat(stand.rig.until(outlet -> stand.duty() == 1500)).isGreaterThan(ofSeconds(3));
  }

  @Test
  void aCarThatIgnoresTheEndOfPwmIsCutThoughEverestKeepsPermitting() {
    Stand stand = Stand.scriptedCharge("v2", "", "simplified");

    stand.say("cp_state_X1");

    assertThat(stand.rig.until(outlet -> !outlet.live())).isBetween(ofSeconds(6), ofMillis(6500));
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2", "adi-acevse:usual"})
  void powerNeedsBothAnOfferAndPermission(String variant) {
    Stand stand = Stand.scripted(variant, "");
    stand.rig.sim("plug", "simplified").advance(ofSeconds(1));

    stand.allow(true).rig.during(ofSeconds(2), outlet -> !outlet.live());
    stand.allow(false).say("pwm_on", "20").rig.during(ofSeconds(2), outlet -> !outlet.live());
    assertThat(stand.allow(true).rig.until(Outlet::live)).isLessThan(ofSeconds(1));
    stand.rig.advance(ofSeconds(1));

    assertThat(stand.allow(false).rig.until(outlet -> !outlet.live())).isLessThan(ofMillis(200));
    assertThat(stand.rig.advance(ofSeconds(5)).faults()).isEmpty();
    assertThat(stand.events()).doesNotContain("F");
  }

  @Test
  void theNextCarInheritsNoOffer() {
    Stand stand = Stand.scriptedCharge("v2", "", "ordinary");

    stand.rig.sim("unplug").advance(ofSeconds(1)).sim("plug", "simplified");

    stand.rig.during(ofSeconds(5), outlet -> stand.duty() == 0 && !outlet.live());
  }

  @ParameterizedTest
  @CsvSource({
    "v2, rcd, DC",
    "v1, rcd, DC",
    "adi-acevse:usual, rcd, DC",
    "v2, diode, DiodeFault",
    "v2, short, MREC14PilotFault",
    "v2, ventilation, VentilationNotAvailable",
    Stand.MCS + ", emergency_input, MREC8EmergencyStop",
    Stand.MCS + ", id_range, MREC23ProximityFault",
    Stand.MCS + ", sensor, VendorError"
  })
  void aFaultCutsPowerWithNoWordFromEverestAndIsRaisedAndCleared(
      String variant, String fault, String type) {
    Stand stand = Stand.scriptedCharge(variant, "", "ordinary").forget();

    stand.rig.sim("fault", fault).advance(ofMillis(1500));
    stand.say("pwm_on", "20").allow(true).rig.during(ofSeconds(3), outlet -> !outlet.live());
    assertThat(stand.told("raise_error", "type")).containsOnlyOnce(type);
    assertThat(stand.told("clear_error")).isEmpty();
    assertThat(stand.events()).contains("PowerOff").doesNotContain("F");

    stand.rig.sim("repair").sim("unplug").advance(ofSeconds(5));
    assertThat(stand.told("clear_error", "type"))
        .containsExactlyInAnyOrderElementsOf(stand.told("raise_error", "type"));
  }

  @Test
  void overCurrentIsJudgedByTheCappedDuty() {
    Stand stand = Stand.charging("v2", "");

    stand.rig.sim("draw", "15").command("set_current", "8").until(outlet -> !outlet.live());

    assertThat(stand.everest.errors()).containsExactly("MREC4OverCurrentFailure");
  }

  @Test
  void everestCannotResetATrip() {
    Stand stand = Stand.charging("v2", "");
    stand.rig.sim("fault", "rcd").advance(ofSeconds(1)).sim("repair");

    stand.say("reset", "{\"headers\": {\"replyTo\": \"" + ModelEverest.BOARD + "m2e/reply/1\"}}");

    assertThat(stand.told("reply/1")).containsExactly("false");
    assertThat(stand.rig.faults()).containsExactly("rcd_tripped");
  }

  @Test
  void anUnlockWaitsUntilTheOutletIsDead() {
    Stand stand = Stand.scriptedCharge("v2", "", "slow_to_stop");

    stand.say("unlock").rig.during(ofSeconds(3), outlet -> outlet.live() && outlet.locked());
    stand.say("cp_state_X1").rig.during(ofSeconds(9), outlet -> outlet.locked() || !outlet.live());

    assertThat(stand.rig.outlet().locked()).isFalse();
  }

  @Test
  void aWeldedContactorStaysLockedAndIsNeverReportedOpenInTheEnd() {
    Stand stand = Stand.scriptedCharge("v2", "", "simplified");
    stand.rig.sim("fault", "weld").sim("draw", "10");

    stand.allow(false).say("cp_state_X1").say("unlock").rig.during(ofSeconds(10), Outlet::locked);

    assertThat(stand.told("raise_error", "type")).contains("MREC17EVSEContactorFault");
    assertThat(stand.events()).filteredOn(event -> event.startsWith("Power")).endsWith("PowerOn");
  }

  @Test
  void aSocketIsLockedBeforePowerEvenIfEverestNeverAsks() {
    Stand stand = Stand.scripted("v2", "").say("unlock");
    assertThat(stand.rig.sim("plug").advance(ofSeconds(2)).outlet().locked()).isFalse();

    stand.say("pwm_on", "20").allow(true);

    stand.rig.during(ofSeconds(3), outlet -> outlet.locked() || !outlet.live());
    assertThat(stand.rig.outlet().live()).isTrue();
  }

  @Test
  void fivePercentIsNotPassedOnUnlessConfigured() {
    Stand stand = Stand.scripted("v2", "").forget();
    stand.rig.sim("plug", "simplified").advance(ofSeconds(1));

    stand.say("pwm_on", "5.000000074505806").allow(true);

    stand.rig.during(ofSeconds(3), outlet -> stand.duty() == 0 && !outlet.live());
    assertThat(stand.rig.text("reason")).isEqualTo("digital_communication_off");
    assertThat(stand.told("raise_error", "type")).containsExactly("VendorWarning");
    assertThat(stand.say("pwm_on", "20").told("clear_error", "type"))
        .containsExactly("VendorWarning");
  }

  private static Stand talking(String variant) {
    Stand stand = Stand.scripted(variant, Stand.DIGITAL);
    stand.rig.sim("plug", "manual").advance(ofSeconds(1));
    return stand.say("pwm_on", "5.000000074505806");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2", "adi-acevse:usual"})
  void fivePercentComesBeforeTheSessionAndOutlastsAWaitForCurrent(String variant) {
    Stand stand = talking(variant);
    assertThat(stand.rig.text("step")).isEqualTo("communicating");
    assertThat(stand.rig.text("session_id")).isEqualTo("null");

    stand.rig.command("set_current", "0").sim("pilot", "C");
    stand.allow(true).rig.during(ofSeconds(3), outlet -> stand.duty() == 500 && !outlet.live());

    stand.rig.command("set_current", "10").during(ofSeconds(2), outlet -> stand.duty() == 500);
    assertThat(stand.rig.outlet().live()).isTrue();
  }

  @Test
  void atFivePercentALimitIsToldToEverestAndEnforcedByTheMeter() {
    Stand stand = talking("v2").allow(true);
    stand.rig.sim("pilot", "C").sim("draw", "15").advance(ofSeconds(6));

    stand.rig.command("set_current", "8");

    assertThat(stand.told("capabilities", "max_current_A_import")).endsWith("16.0", "8.0");
    assertThat(stand.rig.until(outlet -> !outlet.live())).isBetween(ofSeconds(11), ofSeconds(13));
    assertThat(stand.rig.faults()).containsExactly("over_current");
  }

  @Test
  void atFivePercentALimitUnderTheMinimumEndsThePwmAndThenThePower() {
    Stand stand = talking("v2").allow(true);
    stand.rig.sim("pilot", "C").advance(ofSeconds(2));

    stand.rig.command("set_current", "0").advance(ofSeconds(7));

    stand.rig.during(ofSeconds(5), outlet -> stand.duty() == 0 && !outlet.live());
  }

  @Test
  void junkChangesNothing() {
    Stand stand = Stand.scriptedCharge("v2", "", "ordinary").say("pwm_on", "20");

    for (String name : List.of("pwm_on", "allow_power_on", "enable", "evse_replug", "new_name")) {
      for (String junk :
          List.of("", "null", "NaN", "-1", "1e999", "\"26\"", "{}", "[".repeat(999))) {
        stand.say(name, junk).askMeter("stop_transaction", "null");
      }
    }

    assertThat(stand.duty()).isEqualTo(2000);
    assertThat(stand.rig.outlet().live()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"emergency_stop, EmergencyStop, emergency_stop", "stop, Local, stopped"})
  void aStopOnOurTopicsEndsEverestsTransactionToo(String command, String reason, String ours) {
    Stand stand = Stand.charging("v2", "");

    stand.rig.command(command, "PRESS").advance(ofSeconds(2));
    stand.rig.command("clear_faults", "PRESS").during(ofSeconds(5), outlet -> !outlet.live());

    assertThat(stand.told("request_stop_transaction", "reason")).containsExactly(reason);
    assertThat(stand.rig.last("session").get("stop_reason").getAsString()).isEqualTo(ours);
    assertThat(stand.everest.isInTransaction()).isFalse();
    assertThat(stand.everest.errors()).isEmpty();
  }

  @Test
  void anEmergencyStopNeedsNoWordFromEverest() {
    Stand stand = Stand.scriptedCharge("v2", "", "simplified");

    stand.rig.command("emergency_stop", "");

    assertThat(stand.rig.until(outlet -> !outlet.live())).isLessThan(ofMillis(100));
    stand.say("pwm_on", "20").allow(true).rig.during(ofSeconds(5), outlet -> !outlet.live());
  }

  @Test
  void commandsThatWouldFightEverestAreRefusedWithThatReasonAndNotListed() {
    Stand stand = Stand.idle("v2", "", Release.MAIN);

    for (String command :
        List.of(
            "set_enabled",
            "authorize",
            "present_token",
            "set_available",
            "set_phases",
            "unlock",
            "replug")) {
      assertThat(stand.rig.refusal(command, "1")).isEqualTo("controlled_by_everest");
    }

    assertThat(stand.rig.last("info").getAsJsonArray("commands"))
        .map(name -> name.getAsString())
        .containsExactly(
            "set_current",
            "set_power",
            "release",
            "stop",
            "emergency_stop",
            "set_energy_limit",
            "reset",
            "clear_faults",
            "get_sessions");
  }
}
