package evse2mqtt.sim;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evse2mqtt.evse.Rig;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WiredPhasesTest {
  @ParameterizedTest
  @ValueSource(strings = {"adi-acevse:usual", "advantics:ac", "ctrl22:1.5"})
  void aSimulatedEvseOnOnePhaseKeepsToAPowerLimit(String variant) {
    Rig evse = Rig.idle(variant, "phases: 1").command("set_power", "2300").arrive("ordinary");
    evse.until(Outlet::live);
    double beforeWh = evse.advance(ofSeconds(2)).outlet().deliveredWh();

    Outlet outlet = evse.advance(ofSeconds(3)).outlet();
    assertThat(outlet.livePhases()).isEqualTo(1);
    assertThat((outlet.deliveredWh() - beforeWh) * 3600 / 3).isCloseTo(2300, within(25.0));
  }
}
