package evse2mqtt.integration.everest.hardware;

import static evse2mqtt.integration.everest.hardware.ModelEverest.METER;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import evse2mqtt.capture.Recorder;
import evse2mqtt.capture.Replay;
import evse2mqtt.cli.Boards;
import evse2mqtt.evse.Rig;
import evse2mqtt.integration.everest.hardware.ModelEverest.Release;
import evse2mqtt.sim.Outlet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** EVerest runs a charge on each board, and the bridge's own topics show it. */
class ServedChargeTest {
  @ParameterizedTest
  @CsvSource({
    "v2, R2025_10",
    "v1, R2026_02",
    "adi-acevse:usual, MAIN",
    "adi-acevse:contrary, R2025_10",
    "ctrl22:1.5, MAIN"
  })
  void aWholeCharge(String variant, Release release) {
    Stand stand = Stand.idle(variant, "", release);
    Rig evse = stand.rig;
    stand.everest.needsToken();

    evse.arrive("ordinary").during(ofSeconds(8), outlet -> stand.duty() == 0);
    assertThat(evse.text("reason")).isEqualTo("not_authorized");
    assertThat(evse.text("session_id")).isEqualTo("null");

    stand.everest.authorize();
    evse.until(Outlet::live);
    stand.everest.allot(10);
    evse.advance(ofSeconds(12));
    assertThat(stand.duty()).isCloseTo(1666, within(5));
    assertThat(evse.text("status")).isEqualTo("charging");
    assertThat(evse.text("limited_by")).isEqualTo("everest");

    stand.everest.allot(0);
    assertThat(evse.advance(ofSeconds(4)).outlet().live()).isFalse();
    assertThat(evse.text("reason")).isEqualTo("paused_by_everest");
    stand.everest.allot(16);
    evse.until(Outlet::live);
    evse.advance(ofSeconds(12));

    stand.everest.stop();
    evse.untilStatus("finishing");
    evse.depart().until(outlet -> stand.everest.isReady());
    evse.advance(ofSeconds(3));

    JsonObject session = evse.last("session");
    assertThat(session.get("id").getAsString()).isEqualTo("garage-1");
    assertThat(session.get("token").getAsString()).isEqualTo(ModelEverest.TOKEN);
    assertThat(session.get("stop_reason").getAsString()).isEqualTo("stopped");
    assertThat(session.get("energy_wh").getAsDouble())
        .isCloseTo(evse.outlet().deliveredWh(), within(12.0));
    assertThat(stand.lastTold(METER + "m2e/powermeter_values").get("energy_Wh_import").toString())
        .isEqualTo("{\"total\":" + evse.last("telemetry").get("energy_wh") + "}");
    assertThat(evse.outlet().locked()).isFalse();
    assertThat(evse.each("event", "type")).doesNotContain("fault_raised");
    assertThat(stand.told("request_stop_transaction")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2", "adi-acevse:usual"})
  void aCarThatPausesIsOfferedPowerAgainAtOnce(String variant) {
    Stand stand = Stand.charging(variant, "");

    assertThat(stand.rig.sim("full").advance(ofSeconds(2)).text("reason"))
        .isEqualTo("paused_by_car");
    assertThat(stand.duty()).isEqualTo(2666);

    assertThat(stand.rig.sim("hungry").until(Outlet::live)).isLessThan(ofSeconds(2));
  }

  @Test
  void withoutAMeterModuleTheSessionRunsFromTheFirstOfferToTheUnplug() {
    Stand stand = new Stand("v2", "everest: {board_support: bsp_1}").startBridge();
    stand.startEverest(Release.MAIN).everest.withoutMeter();
    stand.rig.advance(ofSeconds(3)).sim("plug").advance(ofSeconds(5));
    assertThat(stand.rig.text("session_id")).isEqualTo("garage-1");

    stand.rig.sim("unplug").advance(ofSeconds(2));

    assertThat(stand.rig.last("session").get("stop_reason").getAsString()).isEqualTo("unplugged");
    assertThat(stand.heard).noneMatch(message -> message.topic().startsWith(METER));
  }

  @Test
  void aNewTransactionNeedsNoNewPlugIn() {
    Stand stand = Stand.scriptedCharge("v2", "", "ordinary");
    stand.askMeter("stop_transaction", "\"t1\"").rig.advance(ofSeconds(5));
    assertThat(stand.rig.text("status")).isEqualTo("finishing");

    stand.askMeter("start_transaction", "{\"transaction_id\": \"t2\"}").rig.until(Outlet::live);

    assertThat(stand.rig.text("session_id")).isEqualTo("garage-2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2", "adi-acevse:usual"})
  void everestWakesASleepingCar(String variant) {
    Stand stand = Stand.scripted(variant, "");
    stand.rig.sim("plug", "sleepy").advance(ofSeconds(2));
    stand.say("pwm_on", "20").forget().rig.advance(ofSeconds(35));

    stand.say("cp_state_F").rig.advance(ofSeconds(4));
    assertThat(stand.rig.text("reason")).isEqualTo("waking_car");
    stand.say("cp_state_X1").rig.advance(ofMillis(700));
    stand.say("pwm_on", "20").rig.advance(ofSeconds(3));

    assertThat(stand.events()).containsExactly("F", "B", "C");
    assertThat(stand.rig.text("reason")).isEqualTo("waiting_for_everest");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2"})
  void aReplugIsReportedAndKeepsTheSession(String variant) {
    Stand stand = Stand.scriptedCharge(variant, "", "ordinary").forget();

    stand.say("evse_replug", "4000").rig.advance(ofSeconds(1));
    assertThat(stand.rig.outlet().drive()).isEqualTo(Outlet.Drive.MINUS_12_V);
    stand.rig.advance(ofSeconds(5));

    assertThat(stand.events())
        .containsSubsequence("EvseReplugStarted", "PowerOff", "EvseReplugFinished")
        .doesNotContain("A", "F");
    stand.say("pwm_on", "20").allow(true).rig.until(Outlet::live);
    assertThat(stand.rig.text("session_id")).isEqualTo("garage-1");
  }

  @Test
  void phasesChangeAfterThePauseThatIsConfiguredHere() {
    Stand stand = Stand.charging("v2", "phase_change_with_car: both; phase_change_pause_s: 8");

    stand.say("ac_switch_three_phases_while_charging", "\"SinglePhase\"");
    stand.rig.until(outlet -> !outlet.live());

    assertThat(stand.rig.until(Outlet::live)).isBetween(ofSeconds(8), ofSeconds(10));
    assertThat(stand.rig.outlet().livePhases()).isEqualTo(1);
    assertThat(stand.told("ac_nr_of_phases")).last().isEqualTo("1");
  }

  @Test
  void aPhaseChangeThatIsNotAllowedWithACarIsAWarningAndWaitsForTheUnplug() {
    Stand stand = Stand.charging("v2", "");
    assertThat(stand.told("capabilities", "supports_changing_phases_during_charging"))
        .containsOnly("false");

    stand.say("ac_switch_three_phases_while_charging", "\"SinglePhase\"");
    stand.rig.during(ofSeconds(3), outlet -> outlet.livePhases() == 3);
    assertThat(stand.everest.errors()).containsExactly("VendorWarning");

    assertThat(stand.rig.sim("unplug").advance(ofSeconds(1)).text("phases")).isEqualTo("1");
    assertThat(stand.everest.errors()).isEmpty();
  }

  @Test
  void aCtrl22ThatClosesWithoutPermissionIsCut() {
    Stand stand = Stand.scripted("ctrl22:1.5", "");
    stand.rig.arrive("ordinary").advance(ofSeconds(5));

    stand.say("pwm_on", "20").rig.until(Outlet::live);

    assertThat(stand.rig.until(outlet -> !outlet.live())).isBetween(ofSeconds(2), ofSeconds(3));
  }

  @Test
  void aChargeControlYIsReadyForTheTalkAndOutlastsAnOrderlyEnd() {
    Stand stand = Stand.scripted(Stand.MCS, "").forget();
    assertThat(stand.rig.sim("plug", "manual").advance(ofSeconds(1)).text("step"))
        .isEqualTo("not_ready");

    assertThat(stand.say("pwm_on", "5.0").rig.text("step")).isEqualTo("ready");
    assertThat(stand.rig.text("session_id")).isEqualTo("null");
    stand.askMeter("start_transaction", "{\"transaction_id\": \"1\"}");
    stand.rig.sim("hungry").until(Outlet::live);
    stand.rig.advance(ofSeconds(1));
    stand.allow(true).rig.during(ofSeconds(15), Outlet::live);
    assertThat(stand.rig.text("status")).isEqualTo("charging");

    stand.allow(false).rig.advance(ofMillis(300)).sim("full").advance(ofSeconds(2));
    assertThat(stand.rig.text("step")).isEqualTo("ready");
    assertThat(stand.say("cp_state_X1").rig.advance(ofSeconds(1)).text("step"))
        .isEqualTo("not_ready");
    stand.rig.sim("unplug").advance(ofSeconds(1));

    assertThat(stand.events()).containsExactly("B", "C", "PowerOn", "B", "PowerOff", "A");
    assertThat(stand.told(METER + "m2e/powermeter_values")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"allow_power_on, 900, 1300", "cp_state_F, 0, 200"})
  void aChargeControlYTellsAVehicleThatHoldsOnNotReady(String order, int least, int most) {
    Stand stand = Stand.scriptedCharge(Stand.MCS, "", "stubborn");

    stand.say(order, "{\"allow_power_on\": false}");

    assertThat(stand.rig.until(outlet -> !outlet.live()))
        .isBetween(ofMillis(least), ofMillis(most));
  }

  @Test
  void aChargeControlYAsksEverestToRampDownBeforeTheBridgeExits() {
    Stand stand = Stand.scriptedCharge(Stand.MCS, "", "stubborn");

    stand.rig.shutDownBridge();

    assertThat(stand.told("request_stop_transaction", "reason")).containsExactly("Other");
  }

  @Test
  void aCaptureReplaysToTheSameStatesAndHoldsNoToken(@TempDir Path home) throws Exception {
    Path file = home.resolve("garage.capture");
    Stand stand = new Stand("v2", "capture_file: " + file);
    var recorder = new Recorder(stand.rig.config(), stand.rig.config().capture(), false);
    recorder.start();
    stand.startBridge(recorder).startEverest(Release.R2025_10).rig.advance(ofSeconds(3));
    stand.rig.sim("plug").advance(ofSeconds(3));
    stand.say("evse_replug", "500").say("heartbeat", "9").killEverest().rig.advance(ofSeconds(3));
    recorder.close(ofSeconds(60));

    List<String> replayed = new ArrayList<>();
    new Replay(
            Boards.ALL,
            new Replay.Viewer() {
              @Override
              public void published(long millis, String topic, String payload) {
                if (topic.equals("state")) {
                  replayed.add(payload);
                }
              }

              @Override
              public void warning(String message) {
                replayed.add(message);
              }
            })
        .play(file);

    assertThat(stand.rig.each("state", "step")).contains("charging", "replugging");
    assertThat(replayed).isEqualTo(stand.rig.all("state"));
    assertThat(Files.readString(file)).doesNotContain(ModelEverest.TOKEN);
  }
}
