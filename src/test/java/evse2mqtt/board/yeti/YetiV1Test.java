package evse2mqtt.board.yeti;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.NO_PWM;
import static evse2mqtt.evse.Outlets.PWM;
import static evse2mqtt.evse.Outlets.STEADY;
import static evse2mqtt.evse.Outlets.duty;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evse2mqtt.board.framing.Frames;
import evse2mqtt.board.yeti.wire.V1;
import evse2mqtt.evse.Rig;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only firmware 1.x has: its settings, its errors, and the modes in which it runs itself. */
class YetiV1Test {
  @Test
  void settingsAreSentAgainAfterEveryBoot() {
    Rig evse =
        Rig.idle("v1", "rcd: false; ventilation: true; country_code: ch")
            .sim("reboot")
            .advance(ofSeconds(3));
    assertThat(evse.last("board/debug_update").toString())
        .contains(
            "\"control_mode\":2",
            "\"rcd_enabled\":false",
            "\"has_ventilation\":true",
            "\"rcd_reclosing_allowed\":false");
    evse.sim("plug").advance(ofSeconds(3)).sim("fault", "rcd").during(ofSeconds(5), LIVE);
  }

  @Test
  void aBoardThatLeavesItsModeUnannouncedIsPutBack() {
    Rig evse = Rig.idle("v1", "maintenance: true");
    evse.command(
            "board", "{\"message\": \"set_control_mode\", \"fields\": {\"set_control_mode\": {}}}")
        .advance(ofSeconds(3));
    assertThat(evse.all("board/debug_update"))
        .anyMatch(json -> json.contains("\"control_mode\":0"));
    assertThat(evse.last("board/debug_update").toString()).contains("\"control_mode\":2");
  }

  @Test
  void anUnauthorisedChargeThatTheBoardStartedByItselfIsCut() {
    Rig evse = Rig.unattended("v1", "authorization: required").sim("plug", "simplified");
    evse.until(LIVE);
    assertThat(evse.startBridge().until(DEAD)).isLessThan(ofSeconds(2));
    evse.during(ofSeconds(30), DEAD);
  }

  @ParameterizedTest
  @CsvSource({
    "ERROR_DF, diode_fault",
    "ERROR_RCD, rcd_tripped",
    "ERROR_OVER_CURRENT, over_current",
    "ERROR_VENTILATION_NOT_AVAILABLE, ventilation_not_available",
    "ERROR_RELAIS, contactor_welded",
    "PERMANENT_FAULT, permanent_fault"
  })
  void everyErrorEventCutsThePowerAndLatches(V1.EventType type, String fault) {
    Rig evse = Rig.charging("v1", "", "simplified");
    evse.inject(
        Frames.wrap(
            V1.FromBoard.newBuilder()
                .setEvent(V1.Event.newBuilder().setType(type))
                .build()
                .toByteArray()));
    assertThat(evse.until(DEAD)).isLessThan(ofMillis(150));
    assertThat(evse.during(ofSeconds(30), DEAD).faults()).containsExactly(fault);
  }

  @Test
  void aRelayThatFailsToCloseIsNotTriedAgain() {
    Rig evse = Rig.idle("v1", "").sim("fault", "no_close").sim("plug").advance(ofSeconds(3));
    assertThat(evse.during(ofSeconds(30), NO_PWM).faults())
        .containsExactly("contactor_not_closing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"high", "none"})
  void theBoardChargesCarAfterCarWithinTheLimit(String mode) {
    Rig evse =
        Rig.idle("v1", "control_mode: " + mode)
            .command("set_phases", "1")
            .command("set_current", "9")
            .advance(ofSeconds(1));
    for (String car : List.of("ordinary", "simplified")) {
      evse.sim("plug", car).during(ofSeconds(3), NO_PWM.or(duty(1500)));
      evse.during(ofSeconds(30), outlet -> outlet.livePhases() == 1);
      assertThat(evse.text("status")).isEqualTo("charging");
      evse.sim("unplug").untilStatus("available");
      evse.advance(ofSeconds(2));
    }
    assertThat(evse.each("event", "type"))
        .containsExactly(
            "plugged",
            "session_started",
            "unplugged",
            "session_ended",
            "plugged",
            "session_started",
            "unplugged",
            "session_ended");
    // The board clears its counter at the unplug, and with it up to a second's energy.
    assertThat(evse.last("telemetry").get("energy_wh").getAsDouble())
        .isCloseTo(evse.outlet().deliveredWh(), within(1.5));
    assertThat(evse.sent("set_pwm")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"high, ordinary", "high, simplified", "none, ordinary"})
  void aStopLastsUntilTheNextCar(String mode, String car) {
    Rig evse = Rig.charging("v1", "control_mode: " + mode, car).command("stop", "PRESS");
    assertThat(evse.until(DEAD)).isLessThan(ofMillis(6500));
    evse.advance(ofSeconds(3)).during(ofSeconds(30), NO_PWM.and(DEAD));
    assertThat(evse.text("status")).isEqualTo("finishing");
    evse.sim("unplug").advance(ofSeconds(3)).sim("plug").untilStatus("charging");
  }

  @ParameterizedTest
  @ValueSource(strings = {"high", "none"})
  void anEmergencyStopAlsoHoldsOffTheNextCar(String mode) {
    Rig evse =
        Rig.charging("v1", "control_mode: " + mode, "simplified").command("emergency_stop", "");
    assertThat(evse.until(DEAD)).isLessThan(ofMillis(150));
    evse.during(ofSeconds(5), DEAD)
        .sim("unplug")
        .advance(ofSeconds(3))
        .sim("plug", "simplified")
        .during(ofSeconds(30), DEAD);
    evse.sim("unplug")
        .command("clear_faults", "PRESS")
        .advance(ofSeconds(3))
        .sim("plug")
        .untilStatus("charging");
  }

  @ParameterizedTest
  @ValueSource(strings = {"high", "none"})
  void anRcdTripIsCutWithoutWaitingForTheCar(String mode) {
    Rig evse = Rig.charging("v1", "control_mode: " + mode, "simplified").sim("fault", "rcd");
    assertThat(evse.until(DEAD)).isLessThan(ofMillis(500));
    assertThat(evse.sim("repair").during(ofSeconds(30), DEAD).faults())
        .containsExactly("rcd_tripped");
    evse.sim("unplug").untilStatus("available");
  }

  @ParameterizedTest
  @ValueSource(strings = {"high", "none"})
  void shutdownLeavesABoardThatChargesNobody(String mode) {
    Rig evse = Rig.charging("v1", "control_mode: " + mode, "simplified");
    assertThat(evse.shutDownBridge()).isLessThan(ofMillis(8400));
    evse.during(ofSeconds(5), DEAD)
        .sim("unplug")
        .advance(ofSeconds(2))
        .sim("plug")
        .during(ofSeconds(10), DEAD);
    evse.sim("unplug").startBridge().advance(ofSeconds(4)).sim("plug").untilStatus("charging");
  }

  @Test
  void aShutdownThatOvertakesAStartStillEndsIt() {
    for (int delay = 0; delay < 600; delay += 25) {
      Rig evse =
          Rig.idle("v1", "control_mode: high; authorization: required")
              .sim("plug")
              .advance(ofSeconds(12));
      evse.command("authorize", "card").advance(ofMillis(delay)).shutDownBridge();
      evse.during(ofSeconds(5), DEAD.and(NO_PWM));
    }
  }

  @Test
  void modeHighWaitsForAuthorisationAndCanPause() {
    Rig evse =
        Rig.idle("v1", "control_mode: high; authorization: required")
            .sim("plug")
            .during(ofSeconds(30), NO_PWM);
    evse.command("authorize", "card").untilStatus("charging");
    evse.command("set_enabled", "false")
        .advance(ofSeconds(2))
        .during(ofSeconds(30), STEADY.and(DEAD));
    evse.command("set_current", "12").command("set_enabled", "true").until(PWM);
    assertThat(evse.outlet()).matches(duty(2000));
    evse.untilStatus("charging");
    assertThat(evse.text("session_id")).isEqualTo("garage-1");
  }

  @Test
  void modeNoneRefusesWhatItCannotDoAndSaysWhenItNeedsAReplug() {
    Rig evse = Rig.charging("v1", "control_mode: none", "ordinary");
    assertThat(
            Stream.of("set_enabled", "replug", "unlock").map(command -> evse.refusal(command, "0")))
        .containsOnly("unsupported");
    assertThat(evse.command("set_current", "0").until(DEAD)).isLessThan(ofMillis(150));
    evse.advance(ofSeconds(5)).command("set_current", "10").during(ofSeconds(10), DEAD);
    assertThat(evse.text("reason")).isEqualTo("replug_needed");
  }

  @Test
  void aControlModeOnFirmware2IsReportedAndNothingCharges() {
    Rig evse = Rig.idle("v2", "control_mode: high").sim("plug").during(ofSeconds(20), NO_PWM);
    assertThat(evse.text("reason")).isEqualTo("wrong_firmware");
  }

  @Test
  void anRcdTripWhoseEventIsLostIsSeenInTheSensorsReading() {
    Rig evse = Rig.charging("v1", "", "ordinary").damage("\"event\"").sim("fault", "rcd");
    assertThat(evse.until(DEAD)).isLessThan(ofMillis(1200));
    assertThat(evse.faults()).containsExactly("rcd_tripped");
  }

  @Test
  void aBoardThatRebootsWhileItIsNotHeardChargesNobody() {
    Rig evse =
        Rig.idle("v1", "authorization: required").sim("fault", "silence").advance(ofSeconds(10));
    evse.sim("reboot").advance(ofSeconds(4)).sim("plug").during(ofMinutes(1), DEAD);
  }

  @Test
  void anRcdTripRightAfterAnUnseenClosingIsCutAtOnce() {
    for (int delay = 0; delay < 1000; delay += 100) {
      Rig evse =
          Rig.idle("v1", "control_mode: none")
              .advance(ofMillis(delay))
              .sim("fault", "rcd")
              .sim("plug", "simplified");
      evse.until(LIVE);
      assertThat(evse.until(DEAD)).isLessThan(ofMillis(600));
      assertThat(evse.during(ofSeconds(10), DEAD).faults()).containsExactly("rcd_tripped");
    }
  }

  @Test
  void aRelayErrorInModeHighCountsAsAWeld() {
    Rig evse =
        Rig.charging("v1", "control_mode: high", "ordinary")
            .sim("fault", "weld")
            .sim("full")
            .advance(ofSeconds(3));
    assertThat(evse.faults()).containsExactly("contactor_welded");
    assertThat(evse.text("contactor_closed")).isEqualTo("true");
  }

  @Test
  void pausingASlowCarByLimitIsNoOverCurrent() {
    Rig evse =
        Rig.charging("v1", "control_mode: high", "simplified")
            .command("set_current", "0")
            .advance(ofSeconds(15));
    assertThat(evse.outlet()).matches(DEAD);
    assertThat(evse.faults()).isEmpty();
  }

  @Test
  void modeNoneSeesTheUnplugThatAnRcdResetWaitsFor() {
    Rig evse =
        Rig.charging("v1", "control_mode: none; country_code: CH", "ordinary")
            .sim("fault", "rcd")
            .advance(ofSeconds(5));
    evse.sim("repair").sim("unplug").advance(ofSeconds(3)).command("clear_faults", "PRESS");
    evse.advance(ofSeconds(3)).sim("plug").untilStatus("charging");
  }

  @Test
  void theBoardCommandDrivesTheSimulationInterface() {
    Rig evse = Rig.idle("v1", "maintenance: true");

    evse.command(
        "board",
        "{\"message\": \"simulation_data\", \"fields\": {\"simulation_data\": {\"cp_voltage\":"
            + " 9}}}");
    evse.command(
            "board",
            "{\"message\": \"enable_simulation\", \"fields\": {\"enable_simulation\": {\"s\":"
                + " true}}}")
        .advance(ofSeconds(5));

    assertThat(evse.outlet().carAttached()).isFalse();
    assertThat(evse.text("pilot")).isEqualTo("B");
    assertThat(evse.last("board/simulation_feedback").toString())
        .contains("\"evse_pwm_running\":true");
  }
}
