package evse2mqtt.evse;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import evse2mqtt.mqtt.Json;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReportingTest {
  @Test
  void stateHasEveryKeyOfTheContract() {
    Rig evse =
        Rig.charging("v2", "", "ordinary")
            .command("set_current/solar", "{\"value\": 10, \"ttl_s\": 60}");
    JsonObject state = evse.state();
    state.remove("at");
    state.getAsJsonArray("limits").get(3).getAsJsonObject().addProperty("expires_at", "soon");
    assertThat(state)
        .isEqualTo(
            Json.object(
                """
                {"status": "charging", "step": "charging", "reason": null, "message": "Charging.",
                 "iec_status": "C", "pilot": "C", "plugged": true, "enabled": true, "available": true,
                 "authorized": true, "contactor_closed": true, "locked": true, "phases": 3,
                 "offered_current_a": 10.0, "limited_by": "solar", "limits": [
                  {"source": "installation", "current_a": 16.0, "power_w": null, "expires_at": null, "lapsed": false},
                  {"source": "board", "current_a": 32.0, "power_w": null, "expires_at": null, "lapsed": false},
                  {"source": "cable", "current_a": 32.0, "power_w": null, "expires_at": null, "lapsed": false},
                  {"source": "solar", "current_a": 10.0, "power_w": null, "expires_at": "soon", "lapsed": false}],
                 "energy_limit_wh": null, "discharge_current_a": null, "faults": [], "session_id": "garage-1"}
                """));
    assertThat(evse.last("telemetry").keySet())
        .containsExactly(
            "power_w",
            "energy_wh",
            "session_energy_wh",
            "exported_energy_wh",
            "session_exported_energy_wh",
            "currents_a",
            "voltages_v",
            "frequency_hz",
            "temperatures_c",
            "soc_pct",
            "at");
    assertThat(evse.last("session").keySet())
        .containsExactly(
            "id",
            "token",
            "started_at",
            "ended_at",
            "meter_start_wh",
            "meter_stop_wh",
            "energy_wh",
            "exported_energy_wh",
            "stop_reason");
  }

  @Test
  void whatIsNotKnownIsNull() {
    Rig evse = Rig.charging("v2", "", "ordinary").sim("fault", "silence");
    evse.untilStatus("offline");
    assertThat(
            Stream.of("pilot", "plugged", "contactor_closed", "locked", "offered_current_a")
                .map(evse::text))
        .containsOnly("null");
    assertThat(evse.text("iec_status")).isEqualTo("F");
    JsonObject telemetry = evse.last("telemetry");
    telemetry.remove("at");
    assertThat(telemetry.asMap().values()).hasSize(10).containsOnly(JsonNull.INSTANCE);
  }

  @Test
  void measurementsFollowTheIntervalAndUnchangedValuesAreRepeatedSlowly() {
    Rig evse = Rig.idle("v2", "telemetry_interval_s: 2");
    assertThat(countsPerMinute(evse))
        .satisfiesExactly(
            state -> assertThat(state).isEqualTo(6),
            telemetry -> assertThat(telemetry).isEqualTo(6),
            meter -> assertThat(meter).isBetween(30, 34));
    evse.sim("plug").advance(ofSeconds(5));
    assertThat(countsPerMinute(evse).get(1)).isEqualTo(30);
  }

  private static List<Integer> countsPerMinute(Rig evse) {
    List<String> topics = List.of("state", "telemetry", "board/power_meter");
    List<Integer> before = topics.stream().map(topic -> evse.all(topic).size()).toList();
    evse.advance(ofMinutes(1));
    return IntStream.range(0, 3)
        .mapToObj(i -> evse.all(topics.get(i)).size() - before.get(i))
        .toList();
  }

  @Test
  void boardMessagesCanBeUnthinnedOrOff() {
    assertThat(Rig.idle("v2", "board_messages: all").all("board/power_meter")).hasSize(15);
    assertThat(Rig.idle("v2", "board_messages: none").topics())
        .noneMatch(topic -> topic.contains("/board/"));
  }

  @Test
  void infoListsOnlyWhatThisBoardCanDo() {
    Rig evse = Rig.idle("v2.1", "connector: tethered");
    assertThat(evse.last("info").get("firmware").getAsString()).isEqualTo("2.1");
    assertThat(evse.last("info").get("commands").toString())
        .contains("replug")
        .doesNotContain("set_phases", "unlock", "board");
    assertThat(evse.refusal("set_phases", "1")).isEqualTo("unsupported");
  }
}
