package evse2mqtt.integration.everest.station;

import static evse2mqtt.integration.everest.station.ScriptedEverest.E2M;
import static evse2mqtt.integration.everest.station.ScriptedEverest.OLDER;
import static evse2mqtt.integration.everest.station.ScriptedEverest.VAR;
import static evse2mqtt.integration.everest.station.ScriptedEverest.VERSIONED;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.evse.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders of events that the recording lacks, from the charge controller's source of 2025. */
class UnrecordedEventsTest {
  private static ScriptedEverest charging() {
    return new ScriptedEverest(VERSIONED)
        .events("SessionStarted", "TransactionStarted", "PrepareCharging", "ChargingStarted");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ChargingPausedEV", "ChargingPausedEVSE", "WaitingForEnergy"})
  void aChargeGoesOnWithChargingResumed(String pause) {
    Rig evse = charging().events(pause, "ChargingResumed").evse;

    assertThat(evse.text("status")).isEqualTo("charging");
    assertThat(evse.text("offered_current_a")).isEqualTo("16.0");
  }

  @Test
  void thePauseThatFollowsAStopWithTheContactorOpenIsNoNewSession() {
    ScriptedEverest everest = charging().events("ChargingPausedEV");

    everest.events("ChargingFinished", "TransactionFinished", "ChargingPausedEVSE");
    everest.say(E2M + "session_info", "{'state':'ChargingPausedEVSE'}").evse.advance(ofSeconds(5));

    assertThat(everest.evse.text("reason")).isEqualTo("session_ended");
    assertThat(everest.evse.each("event", "type")).containsOnlyOnce("session_started");

    everest.events("TransactionStarted", "ChargingPausedEVSE");
    assertThat(everest.evse.text("session_id")).isEqualTo("garage-2");
  }

  @Test
  void theOlderModuleShowsThatPauseToo() {
    var everest = new ScriptedEverest(OLDER);

    for (String state : new String[] {"ChargingPausedEV", "FinishedEVSE", "ChargingPausedEVSE"}) {
      everest.say(VAR + "session_info", "{'state':'" + state + "'}").evse.advance(ofSeconds(2));
    }

    assertThat(everest.evse.each("event", "type")).containsOnlyOnce("session_started");
  }

  @Test
  void theTransactionThatIsWoundUpAfterAPowerLossIsNoCar() {
    var everest = new ScriptedEverest(VERSIONED);

    everest.say(
        E2M + "session_event",
        "{'event':'TransactionFinished','transaction_finished':{'reason':'PowerLoss'}}");

    assertThat(everest.events("Enabled").evse.text("status")).isEqualTo("available");
    assertThat(everest.evse.each("event", "type")).doesNotContain("plugged");
  }

  @Test
  void aTokenThatComesFirstIsNoCar() {
    ScriptedEverest everest = new ScriptedEverest(VERSIONED).events("Enabled");

    everest.say(
        E2M + "session_event",
        "{'event':'SessionStarted','session_started':{'reason':'Authorized'}}");
    everest.events("Authorized").say(E2M + "session_info", "{'state':'Preparing'}");
    assertThat(everest.evse.text("plugged")).isEqualTo("false");

    everest.events("TransactionStarted").say(E2M + "session_info", "{'state':'Preparing'}");
    assertThat(everest.evse.text("plugged")).isEqualTo("true");
    assertThat(everest.evse.text("session_id")).isEqualTo("garage-1");
  }
}
