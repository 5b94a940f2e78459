package evse2mqtt.board.advantics;

import static evse2mqtt.board.advantics.Bus.changes;
import static evse2mqtt.board.advantics.Bus.enables;
import static evse2mqtt.board.advantics.Bus.flag;
import static evse2mqtt.board.advantics.Bus.modes;
import static evse2mqtt.board.advantics.Bus.untilStep;
import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evse2mqtt.board.advantics.sim.Inlet;
import evse2mqtt.board.advantics.sim.PistolSimulators;
import evse2mqtt.board.advantics.sim.Quirk;
import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint.Mode;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Rig;
import evse2mqtt.sim.Outlet;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole charges: each phase, and each way in which a controller may differ. */
class SequenceTest {
  @ParameterizedTest
  @EnumSource
  void eachPhaseShowsInStepAndMovesThePowerStage(Interface version) {
    Rig evse = Bus.charging(version, "", "ordinary", Quirk.EXTERNAL_AUTHORISATION);
    assertThat(evse.outlet().drawnAmperes()).isEqualTo(80);
    evse.advance(ofMinutes(1)).sim("full").advance(ofSeconds(15));

    assertThat(changes(evse.each("state", "step")))
        .containsSubsequence(
            "offline",
            "not_available",
            "waiting_for_vehicle",
            "negotiating",
            "authorizing",
            "waking",
            "insulation_test",
            "lowering",
            "precharge",
            "waiting_for_charge",
            "charging",
            "ending",
            "welding_detection",
            "closing",
            "waiting_for_vehicle");
    assertThat(modes(evse))
        .containsExactly(
            "off",
            "standby",
            "insulation_test",
            "discharge",
            "standby",
            "precharge",
            "standby",
            "transfer",
            "standby",
            "discharge",
            "off");
    assertThat(evse.last("board/Charge_Session_Finished").toString()).contains("Clean_Stop");
    assertThat(changes(evse.each("state", "status")))
        .endsWith("available", "preparing", "charging", "finishing");
    assertThat(evse.last("session").get("stop_reason").getAsString()).isEqualTo("ended_by_board");
    assertThat(evse.last("session").get("energy_wh").getAsDouble())
        .isCloseTo(evse.outlet().deliveredWh(), within(2.0));
    assertThat(evse.last("info").get("protocol").getAsString())
        .isEqualToIgnoringCase("advantics-" + version);
  }

  static Stream<Arguments> variants() {
    return Stream.of(Interface.values())
        .flatMap(
            version ->
                Stream.of(Inlet.values())
                    .flatMap(
                        inlet ->
                            Stream.of(Quirk.values())
                                .filter(
                                    quirk ->
                                        quirk != Quirk.VERSION_3_0
                                            && (inlet != Inlet.MCS
                                                || quirk == Quirk.HIGH_INSULATION_THRESHOLD)
                                            && (quirk != Quirk.LONG_DELAYED_START
                                                || (inlet == Inlet.CCS && version == Interface.V3)))
                                .map(quirk -> Arguments.of(version, inlet, quirk))));
  }

  /** A second vehicle follows where something of the first could be left standing. */
  @Tag("slow")
  @ParameterizedTest
  @MethodSource
  void variants(Interface version, Inlet inlet, Quirk quirk) {
    Rig evse =
        Bus.idle(version, inlet, "", quirk).advance(ofSeconds(quirk == Quirk.COLD_START ? 16 : 0));
    Predicate<Outlet> neverBleedsTheBattery =
        outlet -> !(evse.inlet().live() && evse.stage().output().mode() == Mode.DISCHARGE);
    for (int vehicle = 0;
        vehicle < (quirk.name().matches("LOST_.*|NO_.*|DUPLICATED.*") ? 2 : 1);
        vehicle++) {
      evse.arrive("picky")
          .during(ofSeconds(quirk == Quirk.LONG_DELAYED_START ? 3600 : 1), neverBleedsTheBattery);
      evse.until(outlet -> !neverBleedsTheBattery.test(outlet) || outlet.drawnAmperes() > 79);
      evse.during(ofSeconds(12), neverBleedsTheBattery)
          .sim("full")
          .during(ofSeconds(25), neverBleedsTheBattery);
      assertThat(evse.stage().output().voltageV()).isLessThan(10);
      evse.depart().advance(ofSeconds(2));
    }

    assertThat(evse.each("event", "type")).doesNotContain("fault_raised");
    assertThat(evse.all("board/Charge_Session_Finished"))
        .allMatch(json -> json.contains("Clean_Stop"));
    assertThat(evse.text("status")).isEqualTo("available");
    assertThat(evse.evse().badFrames()).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void oneVehiclesFlagsNeverServeTheNextEvenIfTheEndIsNotHeard(Interface version) {
    Rig evse =
        Bus.ccs(
            version,
            "authorization: required; autocharge: true",
            Quirk.EXTERNAL_AUTHORISATION,
            Quirk.LOST_ONE_OFF_FRAMES);
    evse.command("authorize", "first").arrive("ordinary").until(LIVE);
    evse.depart().advance(ofSeconds(20)).arrive("ordinary").advance(ofSeconds(30));

    assertThat(evse.text("step")).isEqualTo("authorizing");
    assertThat(flag(evse, "CCS_Authorisation_Valid"))
        .containsExactly("Invalid", "Valid", "Invalid");
    assertThat(flag(evse, "Charge_Parameters_Done"))
        .containsExactly("Not_Done", "Done", "Not_Done");
    assertThat(enables(evse)).containsExactly("Not_Allowed", "Allowed", "Not_Allowed");
  }

  /** Neither state 11 nor the flags are a gate to rely on. */
  @ParameterizedTest
  @EnumSource
  void withoutSequenceFlagsSystemEnableAloneKeepsAStrangerOut(Interface version) {
    Rig evse =
        Bus.ccs(version, "authorization: required", Quirk.NO_SEQUENCE_FLAGS).arrive("ordinary");

    evse.advance(ofSeconds(15));
    assertThat(modes(evse)).containsExactly("off");
    assertThat(enables(evse)).containsExactly("Not_Allowed");
    assertThat(evse.command("authorize", "friend").until(LIVE)).isLessThan(ofSeconds(20));
  }

  @Test
  void aVehiclesIdIsPresentedAsAToken() {
    Rig evse =
        Bus.ccs(
            Interface.V3,
            "authorization: required; tokens: ['020000000001']",
            Quirk.EXTERNAL_AUTHORISATION);
    evse.arrive("ordinary").until(LIVE);
    assertThat(evse.last("session").get("token").getAsString()).isEqualTo("020000000001");

    evse.depart().advance(ofSeconds(20)).arrive("ordinary").during(ofSeconds(30), DEAD);
    assertThat(evse.last("event").toString()).contains("token_presented", "020000000002");
    assertThat(evse.command("authorize", "020000000002").until(LIVE)).isLessThan(ofSeconds(20));
  }

  @Test
  void aVehicleThatNobodyAuthorisesInTimeIsTurnedAway() {
    Rig evse =
        Bus.ccs(
            Interface.V3,
            "authorization: required; autocharge: true; authorization_wait_s: 10",
            Quirk.EXTERNAL_AUTHORISATION);
    evse.arrive("ordinary").advance(ofSeconds(15));

    assertThat(flag(evse, "CCS_Authorisation_Done"))
        .containsExactly("Not_Done", "Done", "Not_Done");
    assertThat(flag(evse, "CCS_Authorisation_Valid")).containsOnly("Invalid");
  }

  @ParameterizedTest
  @CsvSource({"free, start", "required, authorize"})
  void theChademoStartButtonIsPressedAndReleased(String authorization, String command) {
    Rig evse = Bus.idle(Interface.V2, Inlet.CHADEMO, "authorization: " + authorization).sim("plug");
    evse.during(ofSeconds(20), DEAD);
    assertThat(evse.text("plugged")).isEqualTo("null");

    assertThat(evse.command(command, "PRESS").until(LIVE)).isLessThan(ofSeconds(20));
    assertThat(flag(evse, "CHAdeMO_Start_Button"))
        .containsExactly("Not_Pressed", "Pressed", "Not_Pressed");
    assertThat(modes(evse)).doesNotContain("precharge");
  }

  @Test
  void aSlowPowerStageIsWaitedForWithTheStatusGoingOn() {
    Rig evse =
        Bus.ccs(Interface.V3, "")
            .sim("stage", "not_ready")
            .arrive("ordinary")
            .advance(ofSeconds(20));
    assertThat(evse.text("step")).isEqualTo("waking");
    assertThat(enables(evse)).containsExactly("Not_Allowed");

    evse.sim("stage", "repair").until(LIVE);
    assertThat(evse.all("board/Emergency_Stop")).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aLeakFailsTheInsulationTest(Interface version) {
    Rig evse =
        Bus.ccs(version, "")
            .sim("stage", "leak 49.9")
            .arrive("ordinary")
            .during(ofSeconds(60), DEAD);

    assertThat(Bus.sent(evse, "Power_Modules_Status", "Insulation_Resistance")).endsWith("48");
    assertThat(evse.last("controller").get("diagnostics").toString()).contains("InsulationFault");
    assertThat(evse.stage().output().voltageV()).isLessThan(10);

    // The flags describe the last charge, and must not hold up the next.
    evse.sim("stage", "repair").depart().advance(ofSeconds(5)).arrive("ordinary").until(LIVE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "negotiating",
        "waking",
        "insulation_test",
        "lowering",
        "precharge",
        "waiting_for_charge",
        "charging"
      })
  void aStopInAnyPhaseEndsWithoutAnEmergency(String step) {
    Rig evse = Bus.ccs(Interface.V3, "").arrive("ordinary");
    untilStep(evse, step);
    evse.command("stop", "PRESS").advance(ofSeconds(3)).during(ofSeconds(70), DEAD);

    assertThat(evse.all("board/Emergency_Stop")).isEmpty();
    assertThat(flag(evse, "User_Stop_Button")).endsWith("Pressed", "Not_Pressed");
    assertThat(evse.stage().output().voltageV()).isLessThan(10);
    assertThat(evse.text("reason")).isEqualTo("session_ended");
  }

  @Test
  void aVehicleMayPauseAndMayBeginAnotherChargeWithoutUnplugging() {
    Rig evse = Bus.charging(Interface.V3, "", "ordinary").sim("pause").advance(ofSeconds(2));
    evse.during(ofMinutes(1), DEAD);
    assertThat(List.of(evse.text("status"), evse.text("step")))
        .containsExactly("suspended_ev", "paused");
    evse.sim("resume").until(LIVE);

    evse.sim("full").advance(ofSeconds(20)).sim("restart").until(LIVE);
    assertThat(evse.each("event", "type").stream().filter(type -> type.startsWith("session")))
        .containsExactly("session_started", "session_ended", "session_started");
  }

  @Test
  void onlyAStageWithItsOwnContactorsIsLoweredBeforeTheEnd() {
    for (boolean own : List.of(false, true)) {
      Rig evse = Bus.charging(Interface.V3, "output_contactors: " + own, "ordinary").sim("full");
      untilStep(evse, "welding_detection");

      assertThat(modes(evse)).endsWith(own ? "discharge" : "standby");
    }
  }

  @Test
  void aPrechargeThatNamesNoCurrentGetsTheConfiguredOne() {
    Rig evse =
        Bus.charging(
            Interface.V3, "precharge_current_a: 0.5", "ordinary", Quirk.ZERO_PRECHARGE_CURRENT);

    assertThat(evse.stage().setpoints())
        .filteredOn(setpoint -> setpoint.mode() == Mode.PRECHARGE)
        .isNotEmpty()
        .allMatch(setpoint -> setpoint.currentA() == 0.5);
  }

  @Test
  void versionThreeZeroIsRefusedByNameBeforeAnyVoltage() {
    Rig evse =
        Bus.ccs(Interface.V2, "", Quirk.VERSION_3_0, Quirk.NO_PILOT_FRAMES)
            .arrive("ordinary")
            .advance(ofMinutes(1));

    assertThat(evse.text("reason")).isEqualTo("wrong_firmware");
    assertThat(evse.text("message")).contains("version 3.0");
    assertThat(modes(evse)).containsOnly("off", "standby");
    assertThat(flag(evse, "Start_Charge_Authorisation")).endsWith("Not_Allowed");
  }

  @Test
  void allFiveBitsOfThePistolIndexCount() {
    Rig evse =
        Rig.unattended("advantics:v3", "pistol: 17")
            .startBridge()
            .advance(ofSeconds(2))
            .arrive("ordinary");
    evse.until(LIVE);

    Bus.inject(evse, Interface.V3.blank("Emergency_Stop", 1).with("Origin", "PEV"))
        .during(ofSeconds(5), LIVE);
  }

  @Test
  void aPistolOfTheOtherKindGetsNothing() {
    Rig evse =
        Rig.unattended("advantics:v2", PistolSimulators.ac(1, 3, Set.of()), "").startBridge();
    evse.advance(ofSeconds(2)).sim("plug").advance(ofSeconds(20));

    assertThat(evse.faults()).containsExactly("wrong_pistol");
    assertThat(enables(evse)).containsExactly("Not_Allowed");
  }

  @Test
  void aStopJustAfterSystemEnableRaisesNoVoltage() {
    Rig evse = Bus.ccs(Interface.V3, "", Quirk.ENABLE_DROP_ALWAYS_EMERGENCY).arrive("ordinary");
    evse.until(outlet -> enables(evse).contains("Allowed"));
    assertThat(Bus.sent(evse, "Power_Modules_Status", "Insulation_Resistance")).endsWith("510");

    evse.command("stop", "PRESS")
        .during(ofSeconds(20), outlet -> evse.stage().output().voltageV() == 0);
    assertThat(evse.faults()).isEmpty();
  }

  @Test
  void loweringEndsWhereAChademoVehicleMayConnect() {
    Rig evse = Bus.idle(Interface.V2, Inlet.CHADEMO, "").arrive("ordinary");
    untilStep(evse, "lowering");

    for (double volts : List.of(18.0, 330.0)) {
      evse.take(
          new Input.Fed(new Feedback.Reading(true, volts, 0, 1000.0, null, null, Duration.ZERO)));
    }
    assertThat(modes(evse)).endsWith("discharge", "standby");
  }
}
