package evse2mqtt.board.ctrl22;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.LOCKED;
import static evse2mqtt.evse.Outlets.UNLOCKED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import evse2mqtt.evse.Outlets;
import evse2mqtt.evse.Rig;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Ctrl22DriverTest {
  private static final String CURRENT = "ctrl22:1.5";
  private static final String EARLY = "ctrl22:1.3";

  /** Past the first seconds, in which the board ignores its host. */
  private static Rig charging(String variant, String settings, String car) {
    Rig evse = Rig.idle(variant, settings).arrive(car);
    evse.until(LIVE);
    return evse.advance(ofSeconds(35));
  }

  private static List<String> writes(Rig evse) {
    return evse.sent().stream()
        .filter(sent -> !sent.value().isJsonNull())
        .map(sent -> sent.name() + "=" + sent.value())
        .toList();
  }

  private static List<String> shown(Rig evse, String... keys) {
    return Stream.of(keys).map(evse::text).toList();
  }

  private static int read(Rig evse, String name) {
    return evse.send("board", name + "?").get("effective").getAsInt();
  }

  @Test
  void aWholeChargeSaysWhichPressOfTheButtonIsAwaited() {
    Rig evse = Rig.idle(CURRENT, "").sim("plug").advance(ofSeconds(5));
    assertThat(shown(evse, "status", "step", "reason", "plugged", "iec_status"))
        .containsExactly("available", "waiting_for_button", "waiting_for_button", "null", "A");

    assertThat(evse.sim("button").until(LIVE)).isLessThan(ofSeconds(2));
    assertThat(
            shown(
                evse.advance(ofSeconds(15)),
                "status",
                "step",
                "pilot",
                "locked",
                "offered_current_a"))
        .containsExactly("charging", "charging", "C", "true", "16.0");

    evse.sim("full").advance(ofSeconds(2));
    assertThat(shown(evse, "status", "step", "reason", "plugged", "locked"))
        .containsExactly(
            "finishing", "waiting_for_button", "waiting_for_button_to_finish", "null", "true");
    assertThat(evse.last("session").get("stop_reason").getAsString()).isEqualTo("ended_by_board");

    assertThat(shown(evse.sim("button").advance(ofSeconds(2)), "status", "locked"))
        .containsExactly("available", "false");
    assertThat(evse.each("event", "type"))
        .containsExactly("plugged", "session_started", "session_ended");
    assertThat(evse.each("state", "status")).doesNotContain("faulted", "suspended_evse");
  }

  @ParameterizedTest
  @CsvSource({"ctrl22:1.5, 1.5, sphases", "ctrl22:1.3, 1.3, phases"})
  void theDialectIsFoundByProbingAndOnlyHarmlessThingsAreWritten(
      String variant, String firmware, String phases) {
    Rig evse = Rig.idle(variant, "").command("set_phases", "1").arrive("ordinary");
    evse.advance(ofSeconds(40));
    assertThat(evse.outlet().livePhases()).isOne();
    evse.command("emergency_stop", "")
        .advance(ofSeconds(30))
        .command("reset", "PRESS")
        .advance(ofSeconds(5))
        .shutDownBridge();

    assertThat(evse.each("info", "firmware")).contains(firmware);
    assertThat(writes(evse))
        .allMatch(
            line -> line.matches("smaxcur=(0|160)|" + phases + "=(1|123)|ssr=0|reset=1|xblinks=0"));
  }

  @Test
  void aReplyThatLostItsBeginningDoesNotPassForTheOtherDialect() {
    Rig evse = Rig.unattended(CURRENT, "").startBridge().inject("phases=123\r\n".getBytes(UTF_8));
    evse.advance(ofSeconds(3)).command("set_phases", "1").advance(ofSeconds(1));

    assertThat(writes(evse)).contains("sphases=1").noneMatch(line -> line.startsWith("phases"));
  }

  @Test
  void thereIsOnlyEverOneRequestAtATimeAndEachWriteIsReadBack() {
    Rig evse =
        charging(CURRENT, "", "ordinary").command("set_current", "9.99").advance(ofSeconds(1));

    assertThat(evse.sent()).extracting(Rig.Sent::atMillis).doesNotHaveDuplicates();
    assertThat(evse.sent("smaxcur"))
        .extracting(sent -> sent.value().toString())
        .containsSequence("99", "null");
  }

  @Test
  void aWriteThatNeverArrivedIsRepeated() {
    Rig evse = charging(CURRENT, "", "ordinary").passToBoardOnly(sent -> sent.value().isJsonNull());
    evse.command("set_current", "8").advance(ofSeconds(2)).mendWire().advance(ofSeconds(2));

    assertThat(evse.outlet().drawnAmperes()).isCloseTo(8, within(0.03));
  }

  @Test
  void lostRepliesAndReportsChangeNothing() {
    Rig evse = charging(CURRENT, "", "ordinary");
    int states = evse.each("state", "status").size();
    for (int i = 0; i < 40; i++) {
      evse.sim("glitch", "lost_reply").sim("fault", "noise").during(ofMillis(730), LIVE);
    }
    assertThat(evse.each("state", "status").stream().skip(states)).containsOnly("charging");

    assertThat(evse.lose("[ccss").sim("full").untilStatus("finishing")).isLessThan(ofSeconds(2));
  }

  @Test
  void anEmergencyStopDoesNotWaitForALostReply() {
    Rig evse = charging(CURRENT, "", "slow_to_stop").lose("=").advance(ofMillis(1100));

    assertThat(evse.command("emergency_stop", "").until(DEAD)).isLessThan(ofMillis(150));
  }

  @Test
  void aChargeCutInItsFirstSecondsStartsAgainOnceCleared() {
    Rig evse = Rig.idle(CURRENT, "").arrive("slow_to_stop");
    evse.until(LIVE);
    evse.advance(ofSeconds(4))
        .command("emergency_stop", "")
        .advance(ofSeconds(1))
        .command("clear_faults", "PRESS");

    assertThat(evse.until(LIVE)).isBetween(ofSeconds(10), ofSeconds(35));
  }

  @Test
  void earlyFirmwareThatMissesAnUnplugIsCutOffAndServesNoOtherCar() {
    Rig evse =
        Rig.idle(EARLY, "authorization: required").command("authorize", "first").arrive("ordinary");
    evse.until(LIVE);

    assertThat(evse.advance(ofSeconds(5)).sim("unplug").until(DEAD)).isLessThan(ofMillis(2300));
    evse.advance(ofSeconds(1)).sim("plug").during(ofMinutes(2), DEAD);
  }

  @Test
  void aPauseDuringTheOfferDoesNotStrandTheBoard() {
    Rig evse = Rig.idle(CURRENT, "").arrive("ordinary");
    evse.until(Outlets.PWM);
    evse.command("set_enabled", "false").advance(ofMillis(9800)).command("set_enabled", "true");

    assertThat(evse.until(LIVE)).isLessThan(ofSeconds(13));
  }

  @Test
  void aCarThatDoesNotStartNeedsTheButton() {
    Rig evse = Rig.idle(CURRENT, "").arrive("manual").advance(ofSeconds(25));

    assertThat(shown(evse, "status", "step", "reason", "offered_current_a"))
        .containsExactly(
            "suspended_ev", "waiting_for_button", "waiting_for_button_to_retry", "0.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {CURRENT, EARLY})
  void phasesChangeWithACarOnlyAfterThePause(String variant) {
    Rig evse = charging(variant, "phase_change_with_car: both", "ordinary");
    evse.command("set_phases", "1").until(DEAD);

    assertThat(evse.until(LIVE)).isBetween(ofSeconds(60), ofSeconds(63));
    assertThat(evse.outlet().livePhases()).isOne();
    assertThat(evse.each("event", "type")).containsOnlyOnce("session_started");
    assertThat(charging(variant, "", "ordinary").refusal("set_phases", "1"))
        .isEqualTo("car_attached");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nothing", "AGCCS"})
  void allocationsAreRestoredAfterARebootEvenIfItsBannerIsLost(String lost) {
    Rig evse =
        Rig.idle(CURRENT, "maintenance: true")
            .command("set_current", "10")
            .command("set_phases", "1")
            .advance(ofSeconds(1));
    evse.lose(lost).sim("reboot").advance(ofSeconds(2));

    assertThat(List.of(read(evse, "smaxcur"), read(evse, "sphases"))).containsExactly(100, 1);
  }

  @Test
  void aBoardThatDeniesByDefaultGetsItsLimitAfterEachBootAndIsNeverSaved() {
    Rig evse = Rig.idle("ctrl22:denying", "max_current_a: 20").sim("reboot").advance(ofSeconds(5));
    evse.arrive("ordinary").advance(ofSeconds(5));

    assertThat(evse.outlet().drawnAmperes()).isCloseTo(20, within(0.03));
    assertThat(writes(evse).stream().filter(line -> !line.startsWith("smaxcur")))
        .containsExactly("xblinks=0", "imaxcur=200", "xblinks=0", "imaxcur=200");

    evse.killBridge().sim("reboot").advance(ofSeconds(2)).sim("button").during(ofMinutes(1), DEAD);
  }

  @Test
  void oneGarbledReadingNeverRaisesTheBoardsLimit() {
    Rig evse = Rig.idle(CURRENT, "max_current_a: 32").inject("imaxcur=0\r\n".getBytes(UTF_8));

    assertThat(writes(evse.advance(ofSeconds(10)))).noneMatch(line -> line.startsWith("imaxcur"));
    assertThat(evse.text("limited_by")).isEqualTo("board");
  }

  @Test
  void theCableThatTheBoardMeasuresIsALimit() {
    Rig evse =
        Rig.idle("ctrl22:denying", "max_current_a: 32").sim("cable", "20").arrive("ordinary");

    assertThat(shown(evse.advance(ofSeconds(20)), "limited_by", "offered_current_a"))
        .containsExactly("cable", "20.0");
  }

  @Test
  void theBridgeTripsOnOverCurrentUntilTheButtonEndsTheVisit() {
    Rig evse = charging(CURRENT, "", "ordinary").sim("draw", "18").during(ofMinutes(1), LIVE);

    assertThat(evse.sim("draw", "16,19,16").until(DEAD)).isBetween(ofSeconds(7), ofMillis(10_300));
    evse.sim("draw", "auto").during(ofMinutes(1), DEAD);
    assertThat(evse.faults()).containsExactly("over_current");
    assertThat(evse.sim("button").advance(ofSeconds(2)).faults()).isEmpty();
  }

  @Test
  void aLimitThatTheBoardDefersIsNoOverCurrent() {
    Rig evse = Rig.idle(EARLY, "").arrive("slow_to_stop");
    evse.until(LIVE);

    evse.command("set_current", "6").during(ofMinutes(1), LIVE);
  }

  @Test
  void atShutdownOnlyACarThatGoesOnIsCutAndThatAfterEightSeconds() {
    Rig obedient = charging(CURRENT, "", "ordinary");
    obedient.shutDownBridge();
    assertThat(writes(obedient)).endsWith("smaxcur=0").doesNotContain("ssr=0");

    Rig slow = charging(CURRENT, "", "slow_to_stop");
    long began = slow.millis();
    slow.shutDownBridge();
    assertThat(writes(slow)).endsWith("smaxcur=0", "ssr=0");
    assertThat(slow.sent("ssr").get(0).atMillis() - began).isBetween(8000L, 8100L);
  }

  @Test
  void anAdcLockUpIsCuredOnceItShowsAndNeverDuringACharge() {
    Rig evse = Rig.idle(CURRENT, "").sim("glitch", "adc").sim("plug").sim("button");
    evse.during(ofSeconds(5), DEAD);
    assertThat(evse.each("event", "type")).containsExactly("board_rebooted");
    evse.sim("button").until(LIVE);

    evse.advance(ofSeconds(15)).sim("glitch", "adc").during(ofMinutes(1), LIVE);
    assertThat(evse.sent("reset")).hasSize(1);
  }

  @Test
  void anAdcThatLocksUpInAPauseIsCuredAfterOneOfferInVain() {
    // This firmware ends every pause on its timer, long after the car has gone back to 9 V.
    Rig evse = charging(EARLY, "", "ordinary").command("set_enabled", "false");
    evse.advance(ofSeconds(5)).sim("glitch", "adc").advance(ofSeconds(30));
    assertThat(evse.sent("reset")).isEmpty();

    evse.command("set_enabled", "true").during(ofSeconds(25), DEAD);
    assertThat(evse.sent("reset")).hasSize(1);
    assertThat(evse.text("reason")).isEqualTo("waiting_for_button");
    evse.sim("button").until(LIVE);
  }

  @ParameterizedTest
  @ValueSource(strings = {CURRENT, EARLY})
  void aCarThatTakesNoOfferIsNotMistakenForALockUp(String variant) {
    Rig evse = Rig.idle(variant, "").arrive("manual").during(ofSeconds(45), DEAD);

    assertThat(evse.each("state", "step")).containsSubsequence("offering", "resting");
    assertThat(evse.sent("reset")).isEmpty();
  }

  @Test
  void unlockOpensTheLockOnlyAfterThePowerIsOff() {
    Rig evse = charging(CURRENT, "", "slow_to_stop").command("unlock", "PRESS");

    evse.during(ofSeconds(15), LOCKED.or(DEAD));
    assertThat(evse.outlet()).matches(UNLOCKED.and(DEAD));
  }

  @Test
  void theBoardsErrorsAreNamedFaults() {
    assertThat(Rig.idle("ctrl22:blank", "").faults()).containsExactly("not_commissioned");

    Rig evse = Rig.idle(CURRENT, "").sim("glitch", "lock_jam").sim("plug").sim("button");
    evse.untilStatus("faulted");
    assertThat(evse.faults()).containsExactly("lock_error");
    evse.sim("repair").untilStatus("available");

    evse.sim("glitch", "brownout").advance(ofSeconds(10));
    assertThat(evse.faults()).containsExactly("supply_failing");
    assertThat(evse.sim("reboot").untilStatus("available")).isLessThan(ofSeconds(2));
  }

  @Test
  void phasesThatTheBoardCannotCloseAreAFault() {
    Rig evse = Rig.idle(CURRENT, "maintenance: true; phases: 1").command("board", "icntcrs=1");

    assertThat(evse.advance(ofSeconds(11)).faults()).containsExactly("phases_mismatch");
  }

  @Test
  void energyIsEstimatedFromTheNominalVoltageAndSaysSo() {
    Rig evse = charging(CURRENT, "nominal_voltage_v: 240", "ordinary").advance(ofMinutes(30));

    assertThat(evse.last("info").get("energy_estimated").getAsBoolean()).isTrue();
    JsonObject telemetry = evse.last("telemetry");
    assertThat(telemetry.get("voltages_v").isJsonNull()).isTrue();
    assertThat(telemetry.get("power_w").getAsDouble()).isCloseTo(3 * 16 * 240, within(80.0));
    assertThat(telemetry.get("session_energy_wh").getAsDouble())
        .isCloseTo(evse.outlet().deliveredWh() * 240 / 230, within(60.0));
  }

  @Test
  void theBoardCommandReadsAndWritesAnyParameter() {
    Rig evse = Rig.idle(CURRENT, "maintenance: true");

    evse.command("board", "lopnms=150")
        .command("board", "{\"message\": \"calb\", \"fields\": {\"calb\": -200}}");
    evse.sim("glitch", "lost_reply");
    assertThat(List.of(read(evse, "lopnms"), read(evse, "calb"))).containsExactly(150, -200);
    assertThat(evse.last("board/calb").toString()).isEqualTo("{\"calb\":-200}");
    assertThat(evse.refusal("board", "nothing?")).isEqualTo("parse_error");
    assertThat(evse.command("board", "reset!").last("result").get("outcome").getAsString())
        .isEqualTo("applied");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cala=abc", "cala=16.5", "cala= 5", "ver?\\nssr=123", "\\u0004", "cala"})
  void aLineThatTheBoardWouldMisreadIsRefused(String line) {
    Rig evse = Rig.idle(CURRENT, "maintenance: true");

    assertThat(evse.refusal("board", '"' + line + '"')).isEqualTo("bad_value");
  }

  @ParameterizedTest
  @ValueSource(strings = {CURRENT, EARLY})
  void aHelpBlockIsNeitherDamageNorNews(String variant) {
    Rig evse = Rig.idle(variant, "maintenance: true");
    JsonObject before = evse.state();

    evse.command("board", "?").advance(ofSeconds(2));

    assertThat(evse.all("board/remark")).hasSizeGreaterThan(30);
    assertThat(evse.evse().badFrames()).isZero();
    assertThat(evse.state()).isEqualTo(before);
  }

  @Test
  void contactorsThatAreClosedWithoutACarAreOpened() {
    Rig evse = Rig.idle(CURRENT, "maintenance: true").command("board", "ssr=123");

    assertThat(evse.until(DEAD)).isBetween(ofMillis(900), ofMillis(2200));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ccss=3",
        "[ccss=9]",
        "ccss=53",
        "error=4",
        "aphases=0",
        "imaxcur=10",
        "cmaxcur=30",
        "iphases=12",
        "sphases=12",
        "cpilot=12"
      })
  void oneWrongDigitNeitherInterruptsAChargeNorUndoesAStop(String line) {
    Rig evse = charging(CURRENT, "", "ordinary");
    evse.inject((line + "\r\n").getBytes(UTF_8)).during(ofSeconds(15), LIVE);

    evse.command("stop", "PRESS").advance(ofSeconds(15));
    evse.inject((line + "\r\n").getBytes(UTF_8)).during(ofSeconds(30), DEAD);
    assertThat(evse.each("event", "type"))
        .containsExactly("plugged", "session_started", "session_ended");
  }

  @Test
  void aPilotReadingFromAnEarlierStateIsNotHeldAgainstTheCar() {
    Rig evse = Rig.idle(CURRENT, "").sim("button").advance(ofSeconds(3)).lose("cpilot").sim("plug");
    evse.until(LIVE);

    evse.during(ofSeconds(15), LIVE);
    assertThat(evse.each("event", "type")).containsExactly("plugged", "session_started");
  }

  @Test
  void anUnlockOutlastsTheLockingAndALostLink() {
    Rig locking = Rig.idle(CURRENT, "").sim("plug").sim("button").advance(ofMillis(400));
    assertThat(locking.command("unlock", "PRESS").advance(ofSeconds(5)).outlet()).matches(UNLOCKED);

    Rig lost =
        charging(CURRENT, "", "slow_to_stop").command("unlock", "PRESS").advance(ofMillis(500));
    assertThat(lost.linkDown().linkUp().advance(ofSeconds(15)).outlet()).matches(UNLOCKED);
  }

  @Test
  void aResetWhoseBannerIsLostIsNotRepeated() {
    Rig evse = Rig.idle(CURRENT, "").lose("AGCCS").command("reset", "PRESS").advance(ofSeconds(1));

    assertThat(evse.arrive("ordinary").advance(ofSeconds(10)).sent("reset")).hasSize(1);
  }
}
