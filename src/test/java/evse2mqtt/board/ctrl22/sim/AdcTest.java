package evse2mqtt.board.ctrl22.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdcTest {
  @Test
  void aboutOneButtonStopInTenLocksItUp() {
    assertThat(lockUpsIn64(bench -> bench.act("button"))).isBetween(6L, 7L);
  }

  @Test
  void aStopThatTheCarMakesNeverLocksItUp() {
    assertThat(lockUpsIn64(bench -> bench.send("smaxcur=0"))).isZero();
    assertThat(lockUpsIn64(bench -> bench.act("full"))).isZero();
  }

  private static long lockUpsIn64(Consumer<Workbench> stop) {
    return IntStream.range(0, 64)
        .filter(
            run -> {
              var bench = Workbench.charging();
              bench.pass(16L * run);
              stop.accept(bench);
              bench.pass(5_000);
              // A sample starts unless the converter is still reserved.
              return bench.ask("rms1!").equals("rms1=0");
            })
        .count();
  }

  @Test
  void aSingleSampleWithMeasuringOffBlindsTheBoardUntilAReset() {
    var bench = Workbench.idle();
    assertThat(bench.ask("rms1!")).isEqualTo("rms1=1");
    bench.simulator.arrive("");
    assertThat(bench.states(31_000)).containsExactly(11, 9);

    bench.send("reset!");
    bench.await(3);
    bench.act("button");
    assertThat(bench.states(2_000)).endsWith(32);
  }

  @Test
  void switchingOffDuringASampleLeavesTheSocketLiveAfterTheCarHasGone() {
    var bench = Workbench.charging();
    bench.passUntil(20 * 1_024 + 50);
    bench.ask("rms~");
    bench.act("unplug");

    assertThat(bench.states(60_000)).isEmpty();
    assertThat(bench.outlet().live()).isTrue();
  }

  @Test
  void theGlitchFreezesThePilot() {
    var bench = Workbench.charging();
    bench.act("glitch", "adc");
    bench.act("unplug");
    bench.pass(1_000);

    assertThat(bench.ask("cpilot?")).isEqualTo("cpilot=6");
  }

  @ParameterizedTest
  @CsvSource({"auto,130", "open,130", "13,-1", "20,200", "32,320", "63,630"})
  void theBenchReadsTheCable(String cable, int rating) {
    var bench = Workbench.idle();
    bench.act("cable", cable);
    bench.ask("pilots!");
    bench.pass(100);

    assertThat(bench.ask("cmaxcur?")).isEqualTo("cmaxcur=" + rating);
  }

  @ParameterizedTest
  @CsvSource({"B,9", "C,6", "D,-1"})
  void theBenchReadsThePilotOnlyThroughTheRelay(String level, int volts) {
    var bench = Workbench.idle();
    bench.act("plug", "manual");
    bench.act("pilot", level);
    bench.ask("pilots!");
    bench.pass(100);
    assertThat(bench.ask("cpilot?")).isEqualTo("cpilot=12");

    bench.ask("sigrel!");
    bench.pass(100);
    assertThat(bench.ask("cpilot?")).isEqualTo("cpilot=" + volts);
  }

  @Test
  void calibrationChangesTheCurrentButNotTheCount() {
    var bench = Workbench.idle();
    bench.ask("rms!");
    bench.pass(3_100);
    assertThat(bench.ask("rms2?")).isEqualTo("rms2=0");

    bench.act("load", "10");
    bench.ask("cala=2260");
    bench.pass(3_100);
    assertThat(bench.ask("rms2?")).isEqualTo("rms2=91");
    assertThat(bench.ask("cur2?")).isEqualTo("cur2=201");
  }

  @Test
  void aBridgedDiodeIsSeenButChargingGoesOn() {
    var bench = Workbench.charging();
    bench.act("fault", "diode");

    assertThat(bench.states(1_000)).isEmpty();
    assertThat(bench.ask("cpnslp?")).isEqualTo("cpnslp=-1");
  }
}
