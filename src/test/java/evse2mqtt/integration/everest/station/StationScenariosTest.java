package evse2mqtt.integration.everest.station;

import static evse2mqtt.evse.Outlets.DEAD;
import static evse2mqtt.evse.Outlets.LIVE;
import static evse2mqtt.evse.Outlets.STATE_F;
import static evse2mqtt.evse.Outlets.UNLOCKED;
import static evse2mqtt.integration.everest.station.ScriptedEverest.VERSIONED;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Limit;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Rig;
import evse2mqtt.json.Lenient;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Stories with a simulated EVerest, judged at its outlet. */
@ParameterizedClass
@ValueSource(strings = {"current older", "slow versioned", "2025.10 versioned"})
class StationScenariosTest {
  @Parameter private String setUp;

  private Rig unattended(String settings) {
    String[] words = setUp.split(" ");
    return Rig.unattended(
        "everest:" + words[0], (words[1].equals("older") ? "" : VERSIONED + ";") + settings);
  }

  private Rig charging(String settings) {
    Rig evse = unattended(settings).startBridge().advance(ofSeconds(3)).arrive("ordinary");
    evse.until(LIVE);
    return evse.advance(ofSeconds(6));
  }

  private static void assertDraws(Rig evse, double amperes) {
    assertThat(evse.outlet().drawnAmperes()).isCloseTo(amperes, within(0.01));
  }

  @Test
  void aLimitLapsesToItsFallback() {
    Rig evse = charging("").command("set_current/solar", "{\"value\": 10, \"ttl_s\": 10}");
    assertDraws(evse.advance(ofSeconds(9)), 10);
    assertDraws(evse.advance(ofSeconds(6)), 6);
    assertThat(evse.text("offered_current_a")).isEqualTo("6.0");
  }

  @Test
  void inACircuitASessionBeginsWithNothingAndThenGetsItsShare() {
    Rig evse = unattended("").startBridge().take(share(0)).advance(ofSeconds(4));
    evse.arrive("ordinary").during(ofSeconds(15), DEAD);
    assertThat(List.of(evse.text("session_id"), evse.text("limited_by")))
        .containsExactly("garage-1", "circuit");

    assertDraws(evse.take(share(9)).advance(ofSeconds(4)), 9);
  }

  private static Input share(double amperes) {
    var limit = new Limit(Limit.CIRCUIT, new Limit.Current(Amperes.of(amperes)), null);
    return new Input.Shared(limit, () -> {});
  }

  @Test
  void aLimitThatKeepsFallingIsNotTakenForIgnored() {
    Rig evse = charging("");
    for (double amperes = 15.5; amperes >= 6; amperes -= 0.5) {
      evse.command("set_current", "" + amperes).during(ofSeconds(1), LIVE);
    }
    assertThat(evse.each("event", "type")).doesNotContain("fault_raised");
  }

  @Test
  void theLimitThatARestartOfEverestForgetsIsSentAgain() {
    Rig evse = charging("").command("set_current", "8").advance(ofSeconds(8)).sim("reboot");
    // One that takes 2 s over a limit offers its fuse's until then, and may not change for 5 s.
    evse.advance(setUp.startsWith("slow") ? ofSeconds(10) : ofMillis(10));
    evse.during(ofSeconds(20), outlet -> outlet.drawnAmperes() <= 8);

    assertDraws(evse, 8);
    assertThat(evse.text("session_id")).isEqualTo("garage-2");
  }

  @Test
  void aBridgeThatStartsLateFindsTheChargeAndDoesNotInterruptIt() {
    Rig evse = unattended("").arrive("ordinary").advance(ofSeconds(25));
    evse.startBridge().during(ofSeconds(10), LIVE);

    assertThat(List.of(evse.text("status"), evse.text("session_id")))
        .containsExactly("charging", "garage-1");
  }

  @Test
  void aCrashOfTheBridgeCostsNeitherTheSessionNorItsEnergy() {
    Rig evse = charging("").killBridge().during(ofSeconds(12), LIVE);
    evse.startBridge().during(ofSeconds(10), LIVE).depart().advance(ofSeconds(3));

    JsonObject session = evse.last("session");
    assertThat(Lenient.text(session, "id")).isEqualTo("garage-1");
    assertThat(Lenient.number(session, "energy_wh"))
        .isCloseTo(evse.outlet().deliveredWh(), within(0.01));
  }

  @Test
  void anOutageOfTheBrokerDoesNotInterruptACharge() {
    Rig evse = charging("").linkDown().during(ofSeconds(10), LIVE).linkUp();
    assertThat(evse.during(ofSeconds(10), LIVE).text("session_id")).isEqualTo("garage-1");
  }

  @Test
  void aShutdownPausesAndTheNextRunGoesOnWithNoNewPlugIn() {
    Rig evse = charging("");
    evse.shutDownBridge();
    evse.during(ofSeconds(10), DEAD).startBridge();

    assertThat(evse.until(LIVE)).isLessThan(ofSeconds(6));
  }

  @Test
  void aPauseIsUndoneByTheNextRunToo() {
    Rig evse = charging("").command("set_enabled", "false").advance(ofSeconds(5));
    evse.shutDownBridge();
    evse.startBridge().command("set_enabled", "true");

    assertThat(evse.until(LIVE)).isLessThan(ofSeconds(6));
  }

  @Test
  void anEverestThatIgnoresItsLimitIsPausedAndNamed() {
    Rig evse = charging("").sim("deaf").advance(ofSeconds(3)).command("set_current", "10");

    assertThat(evse.until(DEAD)).isLessThan(ofSeconds(11));
    assertThat(evse.during(ofSeconds(30), DEAD).faults()).containsExactly("everest_ignores_limit");
  }

  @Test
  void anErrorInEverestShowsAndTheChargeGoesOnOnceItIsGone() {
    Rig evse = charging("").sim("fault", "rcd").advance(ofSeconds(15));
    assertThat(evse.faults()).containsExactly("everest_error");

    assertThat(evse.sim("repair").until(LIVE)).isLessThan(ofSeconds(2));
    assertThat(evse.advance(ofSeconds(2)).text("session_id")).isEqualTo("garage-1");
  }

  @Test
  void outOfServiceIsDisabledInEverestAndBack() {
    Rig evse = charging("").command("set_available", "false");
    evse.until(STATE_F);
    assertThat(evse.advance(ofSeconds(3)).text("reason")).isEqualTo("out_of_service");

    assertThat(evse.command("set_available", "true").until(LIVE)).isLessThan(ofSeconds(6));
  }

  @Test
  void anUnlockWaitsForThePowerToGo() {
    Rig evse = charging("").command("unlock", "PRESS");
    evse.during(ofSeconds(10), DEAD.or(UNLOCKED.negate()));

    assertThat(evse.outlet().locked()).isFalse();
    assertThat(Lenient.text(evse.last("session"), "stop_reason")).isEqualTo("unlocked");
  }

  @Test
  void anEnergyLimitEndsTheTransaction() {
    Rig evse = charging("").command("set_energy_limit", "50");
    evse.until(DEAD);

    assertThat(evse.advance(ofSeconds(12)).outlet().deliveredWh()).isBetween(50.0, 56.0);
    assertThat(Lenient.text(evse.last("session"), "stop_reason")).isEqualTo("energy_limit");
  }

  @Test
  void whatItCannotDoIsRefusedOrSaid() {
    Rig evse = charging("");
    for (String command : List.of("authorize", "present_token", "set_phases", "replug", "reset")) {
      assertThat(evse.refusal(command, "1")).isEqualTo("unsupported");
      assertThat(evse.last("info").get("commands").toString()).doesNotContain('"' + command + '"');
    }
    assertThat(Lenient.text(evse.send("emergency_stop", ""), "reason")).isEqualTo("not_immediate");
  }
}
