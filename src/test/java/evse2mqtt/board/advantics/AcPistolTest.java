package evse2mqtt.board.advantics;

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
import evse2mqtt.evse.Rig;
import evse2mqtt.sim.Simulator;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AcPistolTest {
  private static Rig charging(String settings, String car, Quirk... quirks) {
    Rig evse =
        Rig.unattended("advantics:ac", PistolSimulators.ac(2, 3, Set.of(quirks)), settings)
            .startBridge();
    evse.advance(ofSeconds(3)).sim("plug", car).until(LIVE);
    return evse.advance(ofSeconds(6));
  }

  @Test
  void theLimitSetsTheDutyAndNothingIsMadeUpOfTheMeter() {
    Rig evse = charging("", "ordinary").command("set_power", "6900").advance(ofSeconds(2));

    assertThat(evse.outlet().drawnAmperes()).isCloseTo(10, within(0.01));
    assertThat(evse.last("telemetry").toString())
        .contains("\"power_w\":null", "\"energy_wh\":null");
    assertThat(evse.refusal("set_energy_limit", "1000")).isEqualTo("unsupported");

    evse.sim("unplug").advance(ofSeconds(5));
    assertThat(Bus.changes(evse.each("state", "status")))
        .containsSequence("available", "preparing", "charging")
        .endsWith("finishing", "available");
  }

  @Test
  void aControllerThatDoesNotResumeIsReportedAsSuch() {
    Rig evse = charging("", "ordinary").command("set_enabled", "false").advance(ofSeconds(10));

    evse.command("set_enabled", "true").during(ofSeconds(30), DEAD);
    assertThat(evse.text("reason")).isEqualTo("ac_charge_interrupted");
  }

  @Test
  void aControllerThatReportsOnceASecondNeedsALongerTimeout() {
    charging("controller_timeout_s: 2.5", "ordinary", Quirk.SLOW_AC_STATUS)
        .during(ofMinutes(1), LIVE);
  }

  @Test
  void aDcPistolGetsNothing() {
    Simulator dc = PistolSimulators.dc(Interface.V2, Inlet.CCS, 2, Set.of(Quirk.NO_SEQUENCE_FLAGS));
    Rig evse =
        Rig.unattended("advantics:ac", dc, "").startBridge().sim("plug").advance(ofSeconds(20));

    assertThat(evse.faults()).containsExactly("wrong_pistol");
    assertThat(Bus.enables(evse)).containsExactly("Not_Allowed");
  }

  @Test
  void anEmergencyStopAlsoAsksTheCarAndAnOutageDoesNotStrandAPause() {
    assertThat(Bus.enables(charging("", "ordinary").command("emergency_stop", "")))
        .endsWith("Not_Allowed");

    Rig paused =
        charging("", "ordinary", Quirk.AC_RESUMES)
            .command("set_enabled", "false")
            .advance(ofSeconds(5));
    assertThat(paused.linkDown().linkUp().command("set_enabled", "true").until(LIVE))
        .isLessThan(ofSeconds(5));
  }
}
