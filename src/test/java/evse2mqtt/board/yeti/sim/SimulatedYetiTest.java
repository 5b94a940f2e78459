package evse2mqtt.board.yeti.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.board.framing.Frames;
import evse2mqtt.board.yeti.wire.V1;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.Outlet.Drive;
import evse2mqtt.sim.SimAction;
import evse2mqtt.sim.Simulator;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the generations share: the link, the passing of time, and the actions. */
class SimulatedYetiTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");
  private static final byte[] V1_RESET = HEX.parseHex("03 ba 01 05 6a 6c 6c d1 00");
  private static final byte[] V2_RESET = HEX.parseHex("03 c8 06 05 93 46 58 c9 00");
  private static final byte[] UPDATE = HEX.parseHex("0a 82 01 02 08 01 85 e2 1d f6 00");

  private final V1Bench v1 = V1Bench.booted(V1.ControlMode.MODE_LOW);
  private final V2Bench v2 = V2Bench.booted(YetiSimulators.v2());

  @Test
  void theThirdFrameOfABurstIsDropped() {
    v2.charge("manual");
    for (int duty : new int[] {1000, 2000, 3000}) {
      v2.simulator.receive(Bench.frame(V2Bench.command().setPwmDutyCycle(duty)));
    }
    v2.pass(5);
    assertThat(v2.outlet().dutyBasisPoints()).isEqualTo(2000);
  }

  @Test
  void v1LosesEvenWellSpacedCommandsWhileItsRelaySwitches() {
    v1.charge("manual");
    v1.act("pilot", "C");
    assertThat(v1.news(50)).containsExactly("CAR_REQUESTED_POWER");
    v1.pwm(1, 0.1f);
    v1.pwm(1, 0.2f);
    v1.pwm(1, 0.3f);
    assertThat(v1.outlet().dutyBasisPoints()).isEqualTo(2500);
    assertThat(v1.news(100)).containsExactly("POWER_ON");
    assertThat(v1.outlet().dutyBasisPoints()).isEqualTo(2000);
  }

  @Test
  void eachGenerationIgnoresTheOthersStopAndReset() {
    v1.charge("ordinary");
    v1.send(V2Bench.command().setPwmDutyCycle(0));
    v1.simulator.receive(V2_RESET);
    assertThat(v1.news(1_000)).isEmpty();
    v1.simulator.receive(V1_RESET);
    assertThat(v1.news(1_000)).containsExactly("RESET_DONE");

    v2.charge("ordinary");
    v2.send(V1Bench.command().setSetPwm(V1.SetPwm.newBuilder().setMode(2)));
    v2.simulator.receive(V1_RESET);
    assertThat(v2.news(1_000)).isEmpty();
    v2.simulator.receive(V2_RESET);
    assertThat(v2.news(1_000)).startsWith("RESET");
  }

  @Test
  void framesMayComeByteByByteAfterRubbish() {
    v2.charge("manual");
    for (byte b : HEX.parseHex("17 ff 00 09 b8 06 eb 14 7e c4 a0 a5 00")) {
      v2.simulator.receive(new byte[] {b});
      v2.pass(5);
    }
    assertThat(v2.outlet().dutyBasisPoints()).isEqualTo(2667);
  }

  @Test
  void anOverlongStringVoidsTheFrame() {
    v1.send(V1Bench.command().setSetAuth(V1.SetAuth.newBuilder().setUserid("x".repeat(51))));
    assertThat(v1.debug().getAuthorized()).isFalse();
    v1.send(V1Bench.command().setSetAuth(V1.SetAuth.newBuilder().setUserid("x".repeat(50))));
    assertThat(v1.debug().getAuthorized()).isTrue();
  }

  @Test
  void theBootloaderIsDeafAndQuietUntilAPowerCycle() {
    for (Bench<?> board : List.of(v1, v2)) {
      board.simulator.receive(UPDATE);
      board.listen(510);
      board.simulator.receive(V1_RESET);
      board.simulator.receive(V2_RESET);
      assertThat(board.listen(Bench.TEN_MINUTES)).isEmpty();
      board.act("reboot");
      assertThat(board.news(300).get(0)).startsWith("RESET");
    }
  }

  @Test
  void aSilentBoardStillObeys() {
    v2.charge("ordinary");
    v2.act("fault", "silence");
    v2.duty(0);
    assertThat(v2.listen(5_000)).isEmpty();
    assertThat(v2.outlet().drive()).isEqualTo(Drive.MINUS_12_V);
    v2.act("repair");
    assertThat(v2.listen(200)).hasSize(3);
  }

  @Test
  void noiseIsOneExtraFrameWithABadCrc() {
    v2.act("fault", "noise");
    var frames = new ArrayList<byte[]>();
    v2.simulator.advanceTo(1_000, frames::add);
    assertThat(frames).hasSize(1);
    assertThatThrownBy(() -> Frames.unwrap(frames.get(0))).hasMessage("bad CRC");
    assertThat(v2.listen(200)).hasSize(3);
  }

  @ParameterizedTest
  @EnumSource
  void theStepSizeChangesNothing(Release release) {
    assertThat(transcript(release, 1))
        .hasSizeGreaterThan(100)
        .isEqualTo(transcript(release, 60_000));
  }

  @Test
  void theActionsHaveTheirAgreedNames() {
    assertThat(v1.simulator.actions())
        .map(SimAction::name)
        .containsExactly(
            "plug", "unplug", "full", "hungry", "pilot", "draw", "fault", "repair", "reboot",
            "meter");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          explode | ''     | plug, unplug, full
          plug    | truck  | ordinary, simplified, sleepy, slow_to_stop, overdrawing, manual
          plug    | ''     | already plugged in
          unplug  | now    | no argument
          pilot   | A      | B, C, D, auto
          draw    | 1,2    | L1,L2,L3
          draw    | 1,2,-3 | L1,L2,L3
          draw    | NaN    | L1,L2,L3
          fault   | ''     | rcd, diode, short, ventilation, weld, no_close, silence, noise
          meter   | 200000 | -108764 to 108764
          """)
  void aBadActionSaysWhatIsWantedAndChangesNothing(String action, String argument, String hint) {
    v2.charge("ordinary");
    Outlet before = v2.outlet();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> v2.act(action, argument))
        .withMessageContaining(hint);
    assertThat(v2.outlet()).isEqualTo(before);
    assertThat(v2.news(1_000)).isEmpty();
  }

  @Test
  void actionsOnTheCarNeedACar() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> v2.act("full"))
        .withMessageContaining("No car is plugged in");
  }

  /** Every frame of two minutes of charging, which v1 does unasked, and the outlet at the end. */
  private static List<String> transcript(Release release, long stepMillis) {
    Simulator simulator = new SimulatedYeti(release);
    var lines = new ArrayList<String>();
    simulator.advanceTo(1_000, frame -> {});
    simulator.act("plug", "");
    simulator.advanceTo(2_000, frame -> {});
    simulator.receive(Bench.frame(V2Bench.command().setPwmDutyCycle(2667)));
    simulator.receive(Bench.frame(V2Bench.command().setAllowPowerOn(true)));
    for (long millis = 2_000; millis <= 122_000; millis += stepMillis) {
      simulator.advanceTo(millis, frame -> lines.add(HEX.formatHex(frame)));
    }
    assertThat(simulator.outlet().deliveredWh()).isGreaterThan(300);
    lines.add(simulator.outlet().toString());
    return lines;
  }
}
