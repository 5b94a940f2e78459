package evse2mqtt.board.adi;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.NO_PWM;
import static evse2mqtt.evse.Outlets.STEADY;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.board.adi.sim.Alternative;
import evse2mqtt.board.adi.sim.KitSimulators;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Rig;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Much of the kit's behaviour is not known, so all of this must hold for each way it might be. */
@ParameterizedClass
@MethodSource("kits")
class KitDriverTest {
  @Parameter private Set<Alternative> kit;

  static Stream<Set<Alternative>> kits() {
    return Stream.concat(
        Stream.of(Set.of(), EnumSet.allOf(Alternative.class)),
        Arrays.stream(Alternative.values()).map(Set::of));
  }

  private Rig unattended(String settings) {
    return Rig.unattended("adi-acevse:usual", KitSimulators.with(kit), settings)
        .advance(ofSeconds(5));
  }

  private Rig idle(String settings) {
    Rig evse = unattended(settings).startBridge();
    evse.untilStatus("available");
    return evse;
  }

  private Rig charging(String settings) {
    Rig evse = idle(settings).sim("plug");
    evse.until(LIVE);
    return evse.advance(ofSeconds(6));
  }

  @Test
  void aHostlessChargeEndsAsSoonAsTheLinkOpens() {
    Rig evse = unattended("authorization: required").sim("plug");
    evse.until(LIVE);

    assertThat(evse.startBridge().until(DEAD)).isLessThan(ofMillis(100));
    evse.during(ofMinutes(1), DEAD);
    assertThat(evse.text("reason")).isEqualTo("not_authorized");
  }

  @Test
  void aCarThatWasThereBeforeTheBridgeIsFound() {
    Rig evse = idle("").command("set_enabled", "false").sim("plug").advance(ofSeconds(5));
    evse.killBridge().startBridge().command("set_enabled", "true");

    assertThat(evse.until(LIVE)).isLessThan(ofSeconds(9));
  }

  @Test
  void theDutyNeverExceedsWhatTheKitTakes() {
    Rig evse = charging("max_current_a: 63; cable_current_a: 63");

    assertThat(evse.outlet().dutyBasisPoints()).isEqualTo(5333);
    assertThat(evse.text("limited_by")).isEqualTo("board");
    evse.command("stop", "PRESS").until(STEADY.and(DEAD));
    assertThat(evse.sent("pwm_duty_cycle"))
        .extracting(sent -> sent.value().getAsInt())
        .containsOnly(0, 5333, 10_001);
    assertThat(evse.sent())
        .extracting(Rig.Sent::name)
        .containsOnly("pwm_duty_cycle", "allow_power_on");
  }

  @Test
  void aRebootCostsAMomentAndNotTheSession() {
    Rig evse = charging("").command("set_current", "8").advance(ofSeconds(6)).sim("reboot");

    evse.during(ofSeconds(15), outlet -> outlet.drawnAmperes() <= 8);

    assertThat(evse.outlet().live()).isTrue();
    assertThat(evse.each("event", "type"))
        .containsExactly("plugged", "session_started", "board_rebooted");
  }

  @Test
  void aRebootWhoseMessageIsLostEndsHostlessModeWithinASecond() {
    Rig evse = idle("authorization: required").sim("plug").lose("reset").sim("reboot");

    evse.advance(ofMillis(6100)).during(ofMinutes(1), DEAD.and(NO_PWM));
  }

  @Test
  void resetWorksWhicheverValueTheKitWants() {
    Rig evse = charging("").command("reset", "PRESS");
    evse.until(DEAD);
    evse.until(outlet -> evse.each("event", "type").contains("board_rebooted") || outlet.live());

    assertThat(evse.outlet().live()).isFalse();
    assertThat(evse.until(LIVE)).isLessThan(ofSeconds(6));
  }

  @Test
  void aResetThatALostLinkCutsShortLeavesTheThreadAtRest() {
    Rig evse = Rig.idle("adi-acevse:usual", "").passToBoardOnly(sent -> false);
    evse.command("reset", "PRESS").linkDown().advance(ofSeconds(30));

    evse.take(Input.Signal.STEP);

    assertThat(evse.evse().nextStep().since(evse.now())).isEqualTo(ofMillis(50));
  }

  @Test
  void aResetLineIsUsedInPlaceOfTheCommand() {
    Rig evse = charging("reset_command: [pulse]").command("reset", "PRESS").advance(ofSeconds(20));

    assertThat(evse.resetPulses()).isOne();
    assertThat(evse.sent("reset")).isEmpty();
    assertThat(evse.outlet().live()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"rcd, rcd_tripped", "diode, diode_fault"})
  void aFlagTripsUntilTheUnplug(String defect, String fault) {
    Rig evse = charging("").sim("fault", defect);

    assertThat(evse.until(DEAD)).isLessThan(ofMillis(100));
    evse.advance(ofSeconds(1)).sim("repair").during(ofMinutes(1), DEAD);
    assertThat(evse.faults()).containsExactly(fault);

    evse.sim("unplug").advance(ofSeconds(1)).sim("plug");
    assertThat(evse.until(LIVE)).isLessThan(ofSeconds(2));
  }

  @ParameterizedTest
  @CsvSource({"40, 1500", "19, 8500"})
  void overCurrentTripsByTheKitsFlagOrByTheMeter(String amperes, long withinMillis) {
    Rig evse = charging("").sim("draw", amperes);

    assertThat(evse.until(DEAD)).isLessThan(ofMillis(withinMillis));
    assertThat(evse.advance(ofSeconds(1)).faults()).containsExactly("over_current");
  }

  @Tag("slow")
  @Test
  void powerFallsToZeroThoughNoReadingSaysSoAndEnergyAddsUp() {
    Rig evse = charging("");
    for (int pause = 0; pause < 2; pause++) {
      evse.advance(ofMinutes(10)).sim("full").advance(ofSeconds(3));
      assertThat(evse.last("telemetry").toString())
          .contains(
              "\"power_w\":0.0", "\"currents_a\":[0.0,0.0,0.0]", "\"voltages_v\":[null,null,null]");
      evse.sim("hungry");
    }
    evse.advance(ofMinutes(1)).sim("unplug").advance(ofSeconds(2));

    // Up to a second's worth is missed at each start and at each end.
    assertThat(evse.last("session").get("energy_wh").getAsDouble())
        .isBetween(evse.outlet().deliveredWh() - 13, evse.outlet().deliveredWh());
  }

  @Test
  void oneLostKeepAliveIsNoOutage() {
    Rig evse = idle("").lose("keep_alive").advance(ofSeconds(4)).mendWire().advance(ofSeconds(10));
    assertThat(evse.all("availability")).containsExactly("offline", "online");

    assertThat(evse.sim("fault", "silence").untilStatus("offline"))
        .isBetween(ofSeconds(7), ofSeconds(11));
  }

  @Test
  void aDamagedUnplugIsMadeUpForBeforeTheNextCar() {
    Rig evse = idle("authorization: required").command("authorize", "first").sim("plug");
    evse.advance(ofSeconds(10)).damage("cp_state").sim("unplug").advance(ofSeconds(1)).mendWire();

    evse.advance(ofSeconds(4)).sim("plug").during(ofMinutes(1), DEAD);
  }

  @Test
  void aDamagedReadingDoesNotInterruptTheCharge() {
    charging("").damage("power_meter").advance(ofSeconds(1)).mendWire().during(ofMinutes(1), LIVE);
  }

  @Test
  void aLostOpeningIsReadFromTheSilentMeter() {
    Rig evse = charging("").damage("relais_state").command("stop", "PRESS").advance(ofSeconds(15));

    assertThat(evse.faults()).isEmpty();
    assertThat(evse.text("contactor_closed")).isEqualTo("false");
  }

  @Test
  void itHasNoLockAndNoPhaseSwitchWhateverItClaims() {
    Rig evse = idle("");

    assertThat(List.of(evse.refusal("unlock", "PRESS"), evse.refusal("set_phases", "1")))
        .containsOnly("unsupported");
    assertThat(evse.text("locked")).isEqualTo("false");
  }

  @Test
  void aPilotThatStaysUnknownIsProbedForAgainLater() {
    Rig evse = charging("").damage("cp_state").killBridge().startBridge().advance(ofSeconds(20));

    assertThat(evse.mendWire().until(LIVE)).isLessThan(ofSeconds(65));
  }
}
