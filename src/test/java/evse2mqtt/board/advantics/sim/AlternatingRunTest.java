package evse2mqtt.board.advantics.sim;

import static evse2mqtt.board.advantics.sim.ScriptedBridge.ac;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.sim.Outlet.Drive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlternatingRunTest {
  @ParameterizedTest
  @CsvSource({"12, 2000, 12", "3, 1000, 6", "0, 5333, 32"})
  void theLimitSetsTheDuty(double limit, int duty, double drawn) {
    var bridge = ac().charging("");
    bridge.limit(limit);
    bridge.run(1_000);

    assertThat(bridge.simulator.outlet().dutyBasisPoints()).isEqualTo(duty);
    assertThat(bridge.simulator.outlet().drawnAmperes()).isEqualTo(drawn);
  }

  @Test
  void droppingSystemEnableIsANormalStopAndTheSessionLastsUntilUnplugged() {
    var bridge = ac().charging("");
    bridge.enable = false;
    assertThat(bridge.until("Ending_Charge")).isLessThan(3_000);

    bridge.enable = true;
    bridge.run(60_000);
    assertThat(bridge.simulator.outlet().drive()).isEqualTo(Drive.PLUS_12_V);

    bridge.simulator.depart();
    bridge.until("Waiting_For_PEV");
    assertThat(bridge.ending()).isEqualTo("Clean_Stop");
    assertThat(bridge.all("Emergency_Stop")).isEmpty();
  }

  @Test
  void someControllersResume() {
    var bridge = ac(Quirk.AC_RESUMES).charging("");
    bridge.enable = false;
    bridge.until("Ending_Charge");
    bridge.enable = true;

    assertThat(bridge.until("Charging")).isLessThan(1_000);
  }

  @Test
  void aStubbornCarDrawsUntilTheContactorOpens() {
    var bridge = ac().charging("stubborn");
    bridge.act("stop", "");
    bridge.run(6_000);
    assertThat(bridge.simulator.outlet().drawnAmperes()).isEqualTo(32);

    bridge.run(100);
    assertThat(bridge.simulator.outlet().live()).isFalse();
  }

  @Test
  void aSilentHostOpensTheContactor() {
    var bridge = ac().charging("");
    bridge.mute = true;
    bridge.run(500);

    assertThat(bridge.simulator.outlet().live()).isFalse();
    assertThat(bridge.ending()).isEqualTo("Rushed_Stop");
  }
}
