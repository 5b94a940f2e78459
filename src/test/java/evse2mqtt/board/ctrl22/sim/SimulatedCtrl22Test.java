package evse2mqtt.board.ctrl22.sim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.Outlet.Drive;
import evse2mqtt.sim.Simulator;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedCtrl22Test {
  @Test
  void theHostCanDriveEveryOutputOfAnIdleBoard() {
    var bench = Workbench.idle();
    List.of("sigrel!", "cpcur=300", "lock!", "ssr=13").forEach(bench::ask);
    bench.pass(60_000);

    assertThat(bench.outlet()).isEqualTo(new Outlet(false, Drive.PWM, 5000, 2, 0, true, 0));
  }

  @Test
  void unlockingUnderLoadDoesNotStopTheCharge() {
    var bench = Workbench.charging();
    bench.ask("lock~");

    assertThat(bench.states(5_000)).isEmpty();
    assertThat(bench.outlet().locked()).isFalse();
    assertThat(bench.outlet().live()).isTrue();
  }

  @Test
  void aWeldGoesUnnoticed() {
    var bench = Workbench.charging();
    bench.act("fault", "weld");
    bench.simulator.depart();
    bench.await(3);

    assertThat(bench.ask("aphases?")).isEqualTo("aphases=0");
    assertThat(bench.outlet().livePhases()).isEqualTo(3);
  }

  @Test
  void aBrownoutHaltsTheBoardUntilItIsRebooted() {
    var bench = Workbench.charging();
    bench.act("glitch", "brownout");
    bench.send("reset!");

    assertThat(bench.listen(5_000)).containsExactly("[bot]");
    assertThat(bench.outlet().live()).isFalse();
    assertThat(bench.outlet().locked()).isFalse();
    bench.act("reboot");
    assertThat(bench.states(1_000)).containsExactly(2, 3);
  }

  @Test
  void aDriverWhoFindsAFinishedSessionPressesTwice() {
    var bench = Workbench.charging();
    bench.act("unplug");
    bench.await(9);
    bench.act("arrive", "ordinary");

    assertThat(bench.states(5_000)).containsExactly(0, 2, 3, 11, 20, 21, 32);
  }

  @Test
  void aDriverDoesNotPressDuringASession() {
    var bench = Workbench.idle();
    bench.act("button");
    bench.simulator.arrive("");

    assertThat(bench.states(20_000)).containsExactly(11, 20, 21, 32, 33);
  }

  @Test
  void aDriverWhoLeavesAPausedSessionEndsIt() {
    var bench = Workbench.charging();
    bench.send("smaxcur=0");
    bench.await(56);
    bench.simulator.depart();

    assertThat(bench.states(10_000)).containsExactly(0, 2, 3);
    assertThat(bench.outlet().locked()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"cable,16", "load,-1", "load,''", "glitch,fire", "arrive,bus", "button,twice"})
  void aBadArgumentChangesNothing(String action, String argument) {
    var bench = Workbench.idle();

    assertThatThrownBy(() -> bench.act(action, argument))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(bench.listen(2_000)).isEmpty();
  }

  @Test
  void theStepSizeDoesNotMatter() {
    var stepped = new Workbench(Ctrl22Simulators.current());
    stepped.simulator.arrive("");
    Simulator jumped = Ctrl22Simulators.current();
    jumped.arrive("");
    var lines = new ArrayList<String>();

    jumped.advanceTo(60_000, bytes -> lines.add(new String(bytes, ISO_8859_1).strip()));

    assertThat(stepped.listen(60_000)).isEqualTo(lines);
    assertThat(stepped.outlet()).isEqualTo(jumped.outlet());
  }

  @Test
  void withoutAHostItChargesAllNight() {
    Simulator simulator = Ctrl22Simulators.current();
    simulator.arrive("");

    simulator.advanceTo(10 * 3_600_000L, bytes -> {});

    assertThat(simulator.outlet().deliveredWh()).isCloseTo(110_500, within(100.0));
  }
}
