package evse2mqtt.integration.everest.station;

import static evse2mqtt.integration.everest.station.ScriptedEverest.E2M;
import static evse2mqtt.integration.everest.station.ScriptedEverest.OLDER;
import static evse2mqtt.integration.everest.station.ScriptedEverest.VERSIONED;
import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.evse.Rig;
import evse2mqtt.integration.everest.Vectors;
import evse2mqtt.json.Lenient;
import evse2mqtt.mqtt.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A real EVerest's side of two charges, played back. */
class RecordedStationTest {
  enum Api {
    OLDER_MODULE,
    VERSIONED_API,
    /** As release 2025.10 would have told it. */
    EVENTS_ALONE
  }

  private static final Map<Api, Playback> PLAYED = new TreeMap<>();

  /**
   * @param states the EVSE's state by the recording's time
   */
  private record Playback(Rig evse, NavigableMap<Double, JsonObject> states) {
    String at(double seconds, String key) {
      return states.floorEntry(seconds).getValue().get(key).toString().replace("\"", "");
    }

    List<JsonObject> sessions() {
      return evse.all("session").stream()
          .map(Json::object)
          .filter(session -> !session.get("ended_at").isJsonNull())
          .toList();
    }
  }

  private static Playback played(Api api) {
    return PLAYED.computeIfAbsent(api, RecordedStationTest::play);
  }

  private static Playback play(Api api) {
    boolean older = api == Api.OLDER_MODULE;
    var everest = new ScriptedEverest(older ? OLDER : VERSIONED);
    Set<String> topics =
        (older ? new OlderApi("evse_1") : new ConsumerApi("manager_1", "limits_1"))
            .topics()
            .keySet();
    Rig evse = everest.evse;
    long start = evse.millis();
    var states = new TreeMap<Double, JsonObject>();
    for (JsonObject line : Vectors.CHARGE) {
      double t = Lenient.number(line, "t");
      String topic = Lenient.text(line, "topic");
      evse.advance(ofMillis(Math.max(0, start + (long) (t * 1000) - evse.millis())));
      // The recording has thinned out EVerest's copies of these readings.
      if (topic.endsWith("m2e/powermeter_values") && !older) {
        topic = E2M + "powermeter";
      }
      if (topics.contains(topic) && !(api == Api.EVENTS_ALONE && topic.endsWith("session_info"))) {
        everest.say(topic, Lenient.text(line, "payload"));
      }
      states.put(t, evse.state());
    }
    return new Playback(evse, states);
  }

  @ParameterizedTest
  @EnumSource
  void theStatusFollowsTheStory(Api api) {
    Playback played = played(api);
    double[] times = {3, 6, 10, 24, 30, 36, 39, 43, 47, 52, 60, 85, 104, 109};

    assertThat(Arrays.stream(times).mapToObj(t -> played.at(t, "status")))
        .containsExactly(
            "available",
            "preparing",
            "charging",
            "suspended_evse",
            "charging",
            "finishing",
            "available",
            "preparing",
            "charging",
            "faulted",
            "charging",
            "charging",
            "charging",
            "available");
    assertThat(List.of(played.at(6, "reason"), played.at(6, "authorized")))
        .containsExactly("not_authorized", "false");
    assertThat(Stream.of(10, 20, 24).map(t -> played.at(t, "offered_current_a")))
        .containsExactly("16.0", "10.0", "0.0");
    assertThat(played.evse().evse().badFrames()).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void theSessionsAreEverestsTransactions(Api api) {
    List<JsonObject> sessions = played(api).sessions();

    assertThat(sessions)
        .extracting(session -> Lenient.text(session, "stop_reason"))
        .containsExactly("ended_by_board", "unplugged");
    // As in its own TransactionStarted and TransactionFinished.
    assertThat(sessions)
        .flatExtracting(
            session -> Lenient.number(session, "meter_start_wh"),
            session -> Lenient.number(session, "meter_stop_wh"))
        .containsExactly(1000.0, 1047.5, 1047.5, 1128.3);
    assertThat(sessions)
        .extracting(session -> Lenient.text(session, "token"))
        .containsOnly(api == Api.OLDER_MODULE ? null : "DEADBEEF");
  }

  @ParameterizedTest
  @EnumSource
  void finishedEvIsNotReadAsTheEndOfACharge(Api api) {
    Playback played = played(api);

    assertThat(played.at(21.6, "session_id")).isEqualTo("garage-1");
    assertThat(played.at(75, "step")).isEqualTo("stopping");
    assertThat(played.at(75, "session_id")).isEqualTo("garage-2");
    assertThat(played.at(104, "session_id")).isEqualTo("garage-2");
  }

  @ParameterizedTest
  @EnumSource
  void chargingStartedIsNotReadAsAStart(Api api) {
    assertThat(played(api).evse().each("event", "type"))
        .filteredOn(type -> !type.startsWith("fault"))
        .containsExactlyInAnyOrder(
            "plugged",
            "session_started",
            "session_ended",
            "unplugged",
            "plugged",
            "session_started",
            "session_ended",
            "unplugged");
  }

  @ParameterizedTest
  @EnumSource
  void permanentFaultIsNotReadAsPermanent(Api api) {
    Playback played = played(api);

    assertThat(played.at(52, "faults")).contains("code:everest_error", "clears_by:itself");
    assertThat(played.at(56, "faults")).isEqualTo("[]");
  }
}
