package evse2mqtt.field;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import evse2mqtt.board.ctrl22.sim.Ctrl22Simulators;
import evse2mqtt.sim.Outlet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CommissioningTest {
  private final ScriptedOperator operator = new ScriptedOperator();
  private FieldRig rig = new FieldRig(Ctrl22Simulators.current());
  private String meter = "";

  /** Somebody who gives the installation's settings, skips every check, and saves nothing. */
  @BeforeEach
  void script() {
    operator
        .on("[yes/no]", "yes")
        .on("Press Enter when ready", "skip")
        .on("installation allows", "20")
        .on("Phases installed", "3")
        .on("Contactors: 1", "3")
        .on("Milliseconds", "150")
        .on("type 'energise'", "energise")
        .on("Is the outlet live", () -> rig.board.outlet().live() ? "yes" : "no")
        .on("Is the outlet dead", () -> rig.board.outlet().live() ? "no" : "yes")
        .on("Is the lock closed", () -> rig.board.outlet().locked() ? "yes" : "no")
        .on("Is the load on the outlet", "no")
        .on("Amperes on your meter", () -> meter)
        .on("Save imaxcur", "no");
    load("first", "6", "6.6");
    load("second", "16", "17,6");
  }

  @AfterEach
  void nothingThatLocksTheAdcUpWasSent() {
    assertThat(rig.sent).noneMatch(line -> line.matches("(?s)rms(=0|~|\\d[=!]).*"));
  }

  private void load(String which, String seenByBoard, String seenByMeter) {
    operator.on(
        "Connect the " + which,
        () -> {
          rig.board.act("load", seenByBoard);
          meter = seenByMeter;
          return "";
        });
  }

  /** Does not skip this step, and first does these things to the board. */
  private void perform(String title, String... actions) {
    operator.on(
        "== " + title,
        () -> {
          for (String action : actions) {
            String[] words = (action + " ").split(" ", 2);
            rig.board.act(words[0], words[1].strip());
          }
          return "";
        });
  }

  private void performEverything() {
    operator.on("Press Enter when ready", "").on("Save imaxcur", "yes");
    operator.seeing("Press the button", () -> rig.board.act("button", ""));
    operator.on("high for 50 %", () -> rig.board.outlet().dutyBasisPoints() == 5000 ? "y" : "n");
    perform("PP 32 A", "cable 32");
    perform("CP 9 V", "plug", "pilot B");
    perform("CP 6 V", "pilot C");
    perform("PWM 10 %", "unplug");
    perform("Contactors", "reboot");
  }

  private void commission() throws IOException {
    new Commissioning(rig.hookup(), operator).run();
  }

  private int stored(String name) {
    return Integer.parseInt(
        rig.tell(name + "?").replaceFirst("(?s).*" + name + "=(-?\\d+).*", "$1"));
  }

  private void assertOff() {
    assertThat(operator.transcript())
        .contains("confirms that contactors, PWM and measuring are off");
    rig.sleep(ofSeconds(1));
    assertThat(rig.board.outlet())
        .extracting(Outlet::live, Outlet::locked, Outlet::drive)
        .containsExactly(false, false, Outlet.Drive.FLOATING);
  }

  private void whileLive(Runnable mishap) {
    perform("Contactors");
    operator.on(
        "Is the outlet live",
        () -> {
          mishap.run();
          return null;
        });
  }

  @Test
  void aBlankBoardIsCheckedCalibratedAndLeftDenying() throws IOException {
    rig = new FieldRig(Ctrl22Simulators.blank());
    performEverything();
    commission();

    assertOff();
    assertThat(operator.transcript())
        .doesNotContain("FAILED", "SKIPPED")
        .contains("max_current_a: 20", "phases: 3", "charges only under a bridge");
    assertThat(List.of("error", "imaxcur", "iphases", "icntcrs", "lclsms", "lopnms"))
        .map(this::stored)
        .containsExactly(0, 0, 123, 3, 150, 150);
    rig.tell("rms!");
    rig.sleep(ofSeconds(4));
    assertThat(stored("cur1")).isCloseTo(176, within(1));
  }

  @Test
  void theWalkSurvivesLostRequestsAndReplies() throws IOException {
    var random = new Random(1);
    rig.lostToBoard = line -> random.nextInt(25) == 0;
    rig.lostFromBoard = line -> random.nextInt(25) == 0;
    performEverything();
    commission();
    assertThat(operator.transcript()).doesNotContain("FAILED").contains("Saved");
  }

  @Test
  void aSinglePhaseBoardWithoutALockChargesOnItsOwnAfterwards() throws IOException {
    operator.on("Phases installed", "1").on("cable lock", "no");
    operator.on("Deny by default", "no").on("Save imaxcur", "yes");
    perform("Contactors");
    commission();
    assertThat(operator.transcript()).doesNotContain("== Lock", "now charges only under a bridge");

    rig.board.arrive("");
    rig.sleep(ofSeconds(20));
    assertThat(rig.board.outlet().livePhases()).isOne();
    assertThat(stored("amaxcur")).isEqualTo(200);
  }

  @Test
  void nothingIsSavedWithoutConsent() throws IOException {
    commission();
    assertThat(rig.sent).noneMatch(line -> line.startsWith("save"));
    assertThat(stored("imaxcur")).isEqualTo(160);
  }

  @Test
  void aBlankBoardThatIsAbandonedCannotCharge() {
    rig = new FieldRig(Ctrl22Simulators.blank());
    operator.on("installation allows", "abort");
    assertThatThrownBy(this::commission).hasMessage("Aborted.");
    rig.board.arrive("");
    rig.sleep(ofSeconds(30));
    assertThat(rig.everLive).isFalse();
  }

  @Test
  void aSaveThatDidNotHappenIsNoticed() {
    operator.on("Save imaxcur", "yes");
    // The board acknowledges, but has lost the value by the time that it saves.
    rig.lostToBoard = line -> line.startsWith("save") && rig.tell("lopnms=1").isEmpty();
    assertThatThrownBy(this::commission).hasMessageContaining("other settings after a reset");
  }

  @Test
  void aBadReadingCanBeMendedAndRetried() throws IOException {
    perform("PP 32 A", "cable 20");
    operator.on("What now?", "retry").seeing("FAILED", () -> rig.board.act("cable", "32"));
    commission();
    assertThat(operator.transcript()).containsSubsequence("reads 200, not 320", "PASSED   PP 32 A");
  }

  @Test
  void badReadingsThatAreSkippedFailTheRun() {
    perform("Lock", "glitch lock_jam");
    perform("Current inputs", "repair", "load 2");
    perform("Calibration");
    load("second", "16", "60");
    operator.on("What now?", "skip").on("Save imaxcur", "yes");
    assertThatThrownBy(this::commission)
        .hasMessageContaining("failed: Lock, Current inputs, Calibration.");
    assertOff();
    assertThat(stored("cala")).isEqualTo(1130);
  }

  @Test
  void aBadReadingCanEndTheWalk() {
    perform("CP 9 V");
    operator.on("What now?", "a");
    assertThatThrownBy(this::commission).hasMessage("Aborted.");
    assertOff();
  }

  @Test
  void yesClosesNoContactor() throws IOException {
    perform("Contactors");
    perform("Calibration");
    operator
        .on("Is the load on the outlet", "yes")
        .on("type 'energise'", "yes")
        .on("or 'skip':", "skip");
    commission();
    assertThat(rig.everLive).isFalse();
    assertThat(operator.transcript()).contains("SKIPPED  Contactors", "SKIPPED  Calibration");
  }

  @Test
  void noContactorClosesOnACar() {
    perform("Contactors", "plug");
    operator.on("What now?", "skip");
    assertThatThrownBy(this::commission).hasMessageContaining("Contactors");
    assertThat(rig.everLive).isFalse();
  }

  @Test
  void testResistorsAndTheButtonStartNoChargeEvenAfterARestart() throws IOException {
    long start = rig.millis();
    var events = new ArrayList<>(List.of("reboot", "arrive"));
    operator.on(
        "installation allows",
        () -> {
          long seconds = (rig.millis() - start) / 1000;
          if (!events.isEmpty() && seconds > 10 - 3 * events.size()) {
            rig.board.act(events.remove(0), "");
          }
          return seconds < 40 ? null : "20";
        });
    commission();
    assertThat(rig.everLive).isFalse();
  }

  @Test
  void theOutletIsDeadWhileALoadOnItIsChanged() throws IOException {
    perform("Calibration");
    operator.on("Is the load on the outlet", "yes");
    operator.seeing("Connect the", () -> assertThat(rig.board.outlet().live()).isFalse());
    operator.seeing("Measuring", () -> assertThat(rig.board.outlet().livePhases()).isOne());
    commission();
    assertThat(operator.transcript()).contains("PASSED   Calibration");
  }

  @Test
  void theEndOfInputOpensTheContactors() {
    whileLive(() -> operator.inputEnded = true);
    assertThatThrownBy(this::commission).hasMessageContaining("input has ended");
    assertThat(rig.everLive).isTrue();
    assertOff();
  }

  @Test
  void aSignalOpensThemEvenIfTheConnectionHasJustDied() {
    whileLive(
        () -> {
          rig.hangUp();
          operator.stopping = true;
        });
    assertThatThrownBy(this::commission).hasMessage("Interrupted.");
    assertOff();
  }

  @Test
  void anOperatorWhoWalksAwayLeavesNoLiveOutlet() {
    whileLive(() -> {});
    operator.on("What now?", "abort");
    operator.seeing("FAILED", () -> assertThat(rig.board.outlet().live()).isFalse());
    assertThatThrownBy(this::commission).hasMessage("Aborted.");
    assertThat(operator.transcript()).contains("opened, after 3 minutes");
  }

  @Test
  void aBoardThatFallsSilentIsStillToldToOpenAndTheOperatorIsWarned() {
    whileLive(
        () -> {
          rig.board.act("fault", "silence");
          operator.stopping = true;
        });
    assertThatThrownBy(this::commission).hasMessageStartingWith("THE OUTLET MAY BE LIVE");
    assertThat(rig.board.outlet().live()).isFalse();
  }

  @Test
  void aPassThroughThatLosesItsSupplyIsDialledAgain() throws IOException {
    perform("Contactors", "reboot");
    operator.seeing("change to mains", rig::hangUp).on("Save imaxcur", "yes");
    commission();
    assertThat(operator.transcript()).contains("PASSED   Contactors");
    assertThat(stored("lopnms")).isEqualTo(150);
  }

  @Test
  void contactorsLeftClosedByAKilledRunAreOpened() throws IOException {
    rig.tell("ssr=123");
    operator.seeing("== Installation", () -> assertThat(rig.board.outlet().live()).isFalse());
    commission();
  }

  @Test
  void aChargeIsLeftAlone() {
    rig.board.arrive("");
    rig.sleep(ofSeconds(20));
    assertThatThrownBy(this::commission).hasMessageContaining("is charging");
    assertThat(rig.sent).allMatch(line -> line.matches("(\\w+\\?)?\r\n"));
  }

  @Test
  void oldFirmwareIsToldWhatItLacks() {
    rig = new FieldRig(Ctrl22Simulators.manual());
    assertThatThrownBy(this::commission).hasMessageContainingAll("lacks", "imaxcur", "flash");
  }

  @Test
  void silenceIsRefused() {
    rig.board.act("fault", "silence");
    assertThatThrownBy(this::commission).hasMessageStartingWith("No Ctrl22 answers");
  }
}
