package evse2mqtt.board.yeti;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.NO_PWM;
import static evse2mqtt.evse.Outlets.PWM;
import static evse2mqtt.evse.Outlets.STATE_F;
import static evse2mqtt.evse.Outlets.UNLOCKED;
import static evse2mqtt.evse.Outlets.duty;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.board.framing.Frames;
import evse2mqtt.board.framing.wire.Common;
import evse2mqtt.board.yeti.wire.V2;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Rig;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Contact with the board, in the generations' default mode. */
@ParameterizedClass
@ValueSource(strings = {"v1", "v2"})
class YetiDriverTest {
  private final String firmware;
  private final boolean v1;

  YetiDriverTest(String firmware) {
    this.firmware = firmware;
    v1 = firmware.equals("v1");
  }

  @Test
  void theGenerationIsFoundByListeningAlone() {
    Rig evse =
        Rig.unattended(firmware, "").sim("fault", "silence").startBridge().advance(ofSeconds(20));
    assertThat(evse.sent()).isEmpty();
    assertThat(evse.text("reason")).isEqualTo("board_silent");
    assertThat(evse.sim("repair").untilStatus("available")).isLessThan(ofSeconds(2));
    assertThat(evse.last("info").get("protocol").getAsString()).isEqualTo("yeti-" + firmware);
    assertThat(evse.sent())
        .noneMatch(sent -> sent.name().equals("null") || sent.name().equals("reset"));
  }

  @Test
  void keepAlivesAloneAreNoSignOfAWorkingBoard() {
    Rig evse = Rig.unattended(firmware, "").sim("fault", "silence").startBridge();
    byte[] keepAlive =
        Frames.wrap(
            V2.FromBoard.newBuilder()
                .setKeepAlive(Common.BoardKeepAlive.getDefaultInstance())
                .build()
                .toByteArray());
    IntStream.range(0, 10).forEach(i -> evse.inject(keepAlive).advance(ofSeconds(1)));
    assertThat(evse.all("availability")).containsExactly("offline");
    assertThat(evse.sent()).isEmpty();
  }

  @Test
  void commandsAreSpacedAndKeepAlivesComeEverySecond() {
    Rig evse = Rig.charging(firmware, "", "ordinary");
    int before = evse.sent("keep_alive").size();
    assertThat(evse.advance(ofMinutes(1)).sent("keep_alive").size() - before).isBetween(59, 61);
    List<Rig.Sent> sent = evse.command("emergency_stop", "").advance(ofSeconds(2)).sent();
    assertThat(
            IntStream.range(1, sent.size())
                .mapToLong(i -> sent.get(i).atMillis() - sent.get(i - 1).atMillis())
                .min())
        .hasValue(20);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void afterARebootTheSameSessionChargesOnTheSameTerms(boolean bootMessageLost) {
    Rig evse =
        Rig.idle(firmware, "")
            .command("set_phases", "1")
            .command("set_current", "8")
            .advance(ofSeconds(1));
    evse.sim("plug")
        .advance(ofSeconds(10))
        .lose(bootMessageLost ? "{\"reset" : "nothing")
        .sim("reboot");
    evse.until(DEAD);
    assertThat(evse.until(LIVE)).isLessThan(ofSeconds(6));
    evse.during(ofSeconds(20), duty(1333).and(outlet -> outlet.livePhases() == 1));
    assertThat(evse.each("event", "type"))
        .containsExactly("plugged", "session_started", "board_rebooted");
  }

  @Test
  void aRebootedBoardDoesNotChargeTheNextCarUnauthorised() {
    Rig evse = Rig.idle(firmware, "authorization: required").sim("reboot").advance(ofMillis(600));
    evse.sim("plug", "simplified").during(ofSeconds(30), NO_PWM.and(DEAD));
  }

  @Test
  void aRebootDoesNotClearALatchedFault() {
    Rig evse =
        Rig.charging(firmware, "", "ordinary")
            .sim("fault", "rcd")
            .advance(ofSeconds(2))
            .sim("repair");
    evse.sim("reboot").during(ofSeconds(30), NO_PWM);
    assertThat(evse.faults()).containsExactly("rcd_tripped");
  }

  @Test
  void aSoftResetWaitsForThePowerToBeOffAndIsRepeatedIfLost() {
    Rig evse = Rig.charging(firmware, "", "ordinary");
    evse.passToBoardOnly(sent -> !sent.name().equals("reset") || evse.sent("reset").size() > 1)
        .command("reset", "PRESS");
    evse.until(outlet -> !evse.sent("reset").isEmpty());
    assertThat(evse.outlet()).matches(DEAD);
    evse.advance(ofSeconds(15));
    assertThat(evse.each("event", "type"))
        .containsExactly("plugged", "session_started", "board_rebooted");
    assertThat(evse.outlet()).matches(LIVE);
  }

  @Test
  void aBoardThatFallsSilentIsToldToStopAndResumesWhenHeard() {
    Rig evse = Rig.charging(firmware, "", "simplified").sim("fault", "silence");
    assertThat(evse.until(DEAD)).isLessThan(ofMillis(3200));
    assertThat(evse.all("availability")).endsWith("online", "offline");
    evse.during(ofSeconds(15), DEAD).sim("repair").untilStatus("charging");
    assertThat(evse.text("session_id")).isEqualTo("garage-1");
  }

  @Test
  void afterALongSilenceTheCarMustBeAuthorisedAgain() {
    Rig evse =
        Rig.idle(firmware, "authorization: required")
            .command("authorize", "card")
            .sim("plug")
            .advance(ofSeconds(5));
    evse.sim("fault", "silence").advance(ofSeconds(40)).sim("repair").during(ofSeconds(30), NO_PWM);
    assertThat(evse.last("session").get("stop_reason").getAsString()).isEqualTo("board_lost");
  }

  @Test
  void aDamagedFrameIsCountedAndTheNextIsRead() {
    Rig evse =
        Rig.charging(firmware, "", "ordinary").sim("fault", "noise").during(ofSeconds(1), LIVE);
    evse.inject(new byte[] {9, 1, 2, 3, 0}).sim("full").untilStatus("suspended_ev");
    assertThat(evse.evse().badFrames()).isEqualTo(2);
  }

  @Test
  void aWholeChargeSurvivesTheLossOfEveryOnceOnlyReport() {
    Rig evse = Rig.idle(firmware, "").damage(v1 ? "\"event\"" : "_state\":").sim("plug");
    assertThat(evse.untilStatus("charging")).isLessThan(ofSeconds(6));
    assertThat(evse.advance(ofSeconds(30)).sim("unplug").untilStatus("available"))
        .isLessThan(ofSeconds(5));
    assertThat(evse.each("event", "type")).doesNotContain("fault_raised");
  }

  @Test
  void aStopIsRepeatedUntilItTakesEffect() {
    Rig evse =
        Rig.charging(firmware, "", "simplified")
            .passToBoardOnly(sent -> false)
            .command("emergency_stop", "");
    assertThat(evse.during(ofSeconds(2), LIVE).mendWire().until(DEAD)).isLessThan(ofMillis(400));
  }

  @Test
  void aCarThatIsThereAtStartUpCharges() {
    Rig evse =
        Rig.unattended(firmware, "")
            .sim("plug", "simplified")
            .sim("reboot")
            .advance(ofSeconds(2))
            .startBridge();
    // Up to 2 s to learn the state, 3 s without PWM, and the closing.
    assertThat(evse.untilStatus("charging")).isLessThan(ofSeconds(6));
  }

  @Test
  void anUnplugDuringStateFIsNoticed() {
    Rig evse = Rig.idle(firmware, "").sim("plug", "manual");
    evse.until(STATE_F);
    assertThat(evse.sim("unplug").untilStatus("available")).isLessThan(ofSeconds(6));
  }

  @Test
  void aBoardThatIsSilentOnAReopenedLinkIsStillToldToStop() {
    Rig evse = Rig.charging(firmware, "", "simplified").sim("fault", "silence");
    evse.take(new Input.LinkLost("Unplugged.")).take(Input.Signal.LINK_OPENED);
    assertThat(evse.until(DEAD)).isLessThan(ofMillis(3200));
  }

  @Test
  void aShutdownRightAfterTheStartStillEndsARunningCharge() {
    Rig evse = Rig.charging(firmware, "", "simplified").killBridge().startBridge();
    assertThat(evse.shutDownBridge()).isLessThan(ofSeconds(4));
    assertThat(evse.outlet()).matches(DEAD);
  }

  @Test
  void aShortSilenceThatSwallowsARelayReportIsNoFault() {
    Rig evse = Rig.idle(firmware, "").sim("plug");
    evse.until(LIVE);
    evse.lose("").advance(ofMillis(300)).mendWire().advance(ofSeconds(10));
    evse.sim("fault", "silence")
        .sim("full")
        .advance(ofMillis(500))
        .sim("repair")
        .advance(ofSeconds(5));
    evse.sim("unplug").advance(ofSeconds(10));
    assertThat(evse.each("event", "type")).doesNotContain("fault_raised");
    assertThat(evse.outlet()).matches(UNLOCKED);
  }

  @Test
  void anOldMeterReadingIsNoWeld() {
    Rig evse =
        Rig.charging(firmware, "", "simplified")
            .command("emergency_stop", "")
            .damage("power_meter");
    assertThat(evse.advance(ofSeconds(6)).faults()).containsExactly("emergency_stop");
  }

  @Test
  void ifTheBoardMissesAPhaseChangeWattsAreDividedByThree() {
    Rig evse = Rig.idle(firmware, "").passToBoardOnly(sent -> !sent.name().contains("phases"));
    evse.command("set_phases", "1")
        .command("set_power", "4830")
        .advance(ofSeconds(1))
        .sim("plug")
        .advance(ofSeconds(7));
    evse.during(ofSeconds(30), duty(1166));
    assertThat(evse.text("phases")).isEqualTo("3");
  }

  @Test
  void pwmThatIsEndedOnTakingControlStaysOffForThreeSeconds() {
    Rig evse =
        Rig.charging(firmware, "", "simplified").killBridge().advance(ofSeconds(30)).startBridge();
    evse.until(NO_PWM);
    assertThat(evse.until(PWM)).isBetween(ofSeconds(3), ofSeconds(6));
  }

  @Test
  void aResetLineIsUsedAndTheCommandOnlyIfItFails() {
    Rig wired =
        Rig.idle("v2", "reset_gpio: {chip: gpiochip0, line: 27}")
            .command("reset", "PRESS")
            .advance(ofSeconds(5));
    assertThat(wired.sent("reset")).isEmpty();
    assertThat(wired.each("event", "type")).containsExactly("board_rebooted");

    wired.failResets("No such chip.").command("reset", "PRESS").advance(ofSeconds(5));
    assertThat(wired.sent("reset")).hasSize(1);
    assertThat(wired.each("event", "type")).containsExactly("board_rebooted", "board_rebooted");
  }

  @Test
  void aStopDoesNotWaitBehindTheLastCommandButNoThreeComeTogether() {
    Rig evse = Rig.charging(firmware, "", "ordinary");
    int before = evse.sent().size();
    evse.until(outlet -> evse.sent().size() > before);

    evse.command("emergency_stop", "");

    List<Rig.Sent> sent = evse.sent();
    assertThat(sent).hasSize(before + 2);
    assertThat(evse.until(DEAD)).isLessThan(ofMillis(200));
    evse.advance(ofSeconds(2));
    assertThat(sent.get(before + 2).atMillis() - sent.get(before).atMillis())
        .isGreaterThanOrEqualTo(20);
  }
}
