package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** All that a listener has been told about one EVSE, judged as whoever bills for it would. */
record Books(Client client, String evse) {
  /** With what was sent twice taken out. */
  List<JsonObject> events() {
    return client.objects(evse + "/event").stream().distinct().toList();
  }

  /** The sessions that the events of one type name. */
  List<String> sessions(String type) {
    return events().stream()
        .filter(event -> event.get("type").getAsString().equals(type))
        .map(event -> event.get("session_id").getAsString())
        .toList();
  }

  /** Once no session is open. Returns their ids. */
  List<String> check() {
    assertThat(events())
        .as("%s: one event for each seq, in order: %s", evse, events())
        .extracting(event -> event.get("seq").getAsLong())
        .isSorted()
        .doesNotHaveDuplicates();
    assertNeverFalls("lifetime energy", client.objects(evse + "/telemetry"));

    List<String> started = sessions("session_started");
    assertThat(sessions("session_ended")).as(evse).doesNotHaveDuplicates().isEqualTo(started);
    Map<String, List<JsonObject>> told =
        client.objects(evse + "/session").stream()
            .collect(Collectors.groupingBy(session -> session.get("id").getAsString()));
    assertThat(told.keySet()).isSubsetOf(started);
    told.forEach(
        (id, versions) -> {
          assertNeverFalls("energy of " + id, versions);
          assertThat(
                  versions.stream()
                      .dropWhile(session -> session.get("ended_at").isJsonNull())
                      .distinct())
              .as("%s is told to have ended in one way, for good", id)
              .hasSizeLessThanOrEqualTo(1);
        });
    return started;
  }

  private void assertNeverFalls(String what, List<JsonObject> payloads) {
    double highest = 0;
    for (JsonObject payload : payloads) {
      if (payload.get("energy_wh") instanceof JsonPrimitive energy) {
        assertThat(energy.getAsDouble())
            .as("%s of %s in %s", what, evse, payload)
            .isGreaterThanOrEqualTo(highest);
        highest = energy.getAsDouble();
      }
    }
  }
}
