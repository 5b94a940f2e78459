package evse2mqtt.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import evse2mqtt.evse.Rig;
import evse2mqtt.evse.Tour;
import evse2mqtt.interop.ForeignProgram;
import evse2mqtt.mqtt.SampleHealth;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The published document, read by AsyncAPI's own parser, against every board's real payloads. */
class AsyncApiInterop {
  @TempDir private Path scratch;

  private List<String> judge(List<List<String>> messages) throws Exception {
    Path file = Files.writeString(scratch.resolve("messages.json"), new Gson().toJson(messages));
    return ForeignProgram.run(
        "node", "src/test/node/asyncapi.js", "docs/asyncapi.yaml", file.toString());
  }

  @Test
  void everyPayloadFitsItsChannel() throws Exception {
    var messages = new ArrayList<List<String>>();
    for (Tour.Subject subject : Tour.SUBJECTS) {
      Rig evse = Tour.take(subject.unattended());
      for (String topic : evse.topics()) {
        String below = topic.substring("base/".length());
        evse.all(below).forEach(payload -> messages.add(List.of("evse2mqtt/" + below, payload)));
      }
    }
    SampleHealth.PAYLOADS.forEach(
        payload -> messages.add(List.of("evse2mqtt/bridge/health", payload)));
    messages.add(
        List.of("evse2mqtt/garage/command/set_current/solar", "{\"value\": 10, \"ttl_s\": 60}"));

    assertThat(judge(messages))
        .containsExactly(
            "checked: availability board bridge_health command_set_current controller event info"
                + " result session setpoint state telemetry vehicle");
  }

  @Test
  void aPayloadThatDoesNotFitIsFound() throws Exception {
    String state = Rig.idle("v2", "").state().toString();

    List<String> verdict =
        judge(
            List.of(
                List.of(
                    "evse2mqtt/garage/state",
                    state.replace("\"enabled\":true", "\"enabled\":null")),
                List.of("evse2mqtt/garage/state", state.replace("no_car", "no_idea")),
                List.of("evse2mqtt/garage/mood", "{}")));

    assertThat(String.join("\n", verdict))
        .contains("/enabled", "/reason", "no channel for evse2mqtt/garage/mood");
  }
}
