package evse2mqtt.board.advantics;

import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.UNLOCKED;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.evse.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a charge ends, the output is bled before the plug is freed, or as soon as it can be. */
class LiveOutputTest {
  private static final double SAFE_TO_TOUCH_V = 60;

  private static Rig plugged() {
    return Rig.idle("advantics:v3", "reset_command: [pulse]").arrive("ordinary");
  }

  private static double volts(Rig evse) {
    return evse.stage().output().voltageV();
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 25})
  void aResetEndsTheChargeAndWaitsForTheOutputToFall(int secondsIn) {
    Rig evse = plugged().advance(ofSeconds(secondsIn));
    assertThat(volts(evse)).isGreaterThan(300);

    evse.command("reset", "PRESS").until(UNLOCKED);

    assertThat(volts(evse)).isLessThanOrEqualTo(SAFE_TO_TOUCH_V);
    assertThat(evse.advance(ofSeconds(5)).resetPulses()).isOne();
  }

  @Test
  void aBleedThatARebootCutShortGoesOnAfterwards() {
    Rig evse = plugged();
    evse.until(LIVE);
    evse.sim("full").until(outlet -> evse.stage().output().mode() == Setpoint.Mode.DISCHARGE);

    evse.sim("reboot").advance(ofSeconds(20));

    assertThat(volts(evse)).isLessThan(SAFE_TO_TOUCH_V);
    assertThat(evse.faults()).isEmpty();
  }

  @Test
  void aNewRunBleedsAStageThatItHasNeverHeard() {
    Rig evse = plugged();
    evse.until(LIVE);

    evse.killBridge().sim("stage", "silence").advance(ofMillis(600)).startBridge().until(UNLOCKED);

    assertThat(volts(evse)).isLessThanOrEqualTo(SAFE_TO_TOUCH_V);
  }

  @Test
  void aResetAlsoWaitsForWhatTheLastRunLeftOnTheOutput() {
    Rig evse = plugged();
    evse.until(LIVE);
    evse.killBridge().advance(ofSeconds(1)).startBridge().advance(ofMillis(500));

    evse.command("reset", "PRESS").until(UNLOCKED);

    assertThat(volts(evse)).isLessThanOrEqualTo(SAFE_TO_TOUCH_V);
  }

  @Test
  void aResetThatIsWaitingIsNotHurriedByTheLossOfTheLink() {
    Rig evse = plugged();
    evse.until(LIVE);

    evse.command("reset", "PRESS").linkDown().advance(ofSeconds(4));

    assertThat(evse.resetPulses()).isZero();
    assertThat(evse.outlet().locked()).isTrue();
  }
}
