package evse2mqtt.evse;

import static evse2mqtt.evse.Outlets.LIVE;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListenOnlyTest {
  @ParameterizedTest
  @ValueSource(strings = {"v1", "adi-acevse:usual", "adi-acevse:contrary"})
  void theBoardsOwnChargeIsReportedAndNothingIsEverSent(String variant) {
    Rig evse = Rig.unattended(variant, "listen_only: true").advance(ofSeconds(5)).startBridge();
    evse.advance(ofSeconds(5)).sim("plug").until(LIVE);
    evse.advance(ofMinutes(5));
    assertThat(
            List.of(evse.text("status"), evse.text("offered_current_a"), evse.text("limited_by")))
        .containsExactly("charging", "null", "null");

    assertThat(evse.sim("full").advance(ofSeconds(3)).text("status")).isEqualTo("suspended_ev");
    assertThat(evse.sim("unplug").advance(ofSeconds(3)).text("status")).isEqualTo("available");
    assertThat(evse.last("session").get("energy_wh").getAsDouble())
        .isCloseTo(evse.outlet().deliveredWh(), within(20.0));

    evse.sim("reboot").advance(ofSeconds(8)).sim("plug").until(LIVE);
    evse.sim("fault", "silence").advance(ofSeconds(15)).sim("repair").advance(ofSeconds(5));
    assertThat(evse.shutDownBridge()).isZero();

    assertThat(evse.bytesSent()).isZero();
    evse.during(ofSeconds(5), LIVE);
  }

  @Test
  void firmwareThatNeverChargesByItselfShowsItsCar() {
    Rig evse = Rig.idle("v2", "listen_only: true").sim("plug").advance(ofSeconds(2));

    assertThat(List.of(evse.text("reason"), evse.text("contactor_closed")))
        .containsExactly("left_to_board", "false");
    assertThat(evse.bytesSent()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "adi-acevse:usual"})
  void theBoardsFaultsAreShown(String variant) {
    Rig evse = Rig.unattended(variant, "listen_only: true").advance(ofSeconds(5)).startBridge();
    evse.sim("plug").advance(ofSeconds(5)).sim("fault", "rcd").advance(ofSeconds(2));

    assertThat(evse.faults()).containsExactly("rcd_tripped");
  }

  @Test
  void aCommandThatCannotActIsRefusedAndNotPretended() {
    Rig evse = Rig.idle("v1", "listen_only: true; reset_command: [pulse]");

    assertThat(evse.last("info").get("commands").toString())
        .isEqualTo("[\"clear_faults\",\"get_sessions\"]");
    assertThat(
            Stream.of("emergency_stop", "stop", "reset").map(name -> evse.refusal(name, "PRESS")))
        .containsOnly("unsupported");
    assertThat(evse.refusal("set_current", "6")).isEqualTo("unsupported");
  }
}
