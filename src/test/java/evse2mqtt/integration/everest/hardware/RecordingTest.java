package evse2mqtt.integration.everest.hardware;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.evse.Rig;
import evse2mqtt.mqtt.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real EVerest's side of two charges, played back. The car comes and goes as it did then. */
class RecordingTest {
  private static final Path RECORDING = Path.of("src/test/resources/vectors/everest-charge.jsonl");

  private record Cue(double seconds, Consumer<Stand> action) {}

  private final List<Cue> cues = new ArrayList<>();
  private final List<String> recordedReplies = new ArrayList<>();
  private long startMillis;

  private Stand play(String variant) throws IOException {
    for (String line : Files.readAllLines(RECORDING)) {
      cue(Json.object(line));
    }
    // Most were left out of the recording.
    for (int count = 0; count < 110; count++) {
      String payload = String.valueOf(count);
      at(count + 0.609, stand -> deliver(stand, ModelEverest.BOARD + "e2m/heartbeat", payload));
    }
    for (double[] visit : new double[][] {{4.5, 37.3}, {41.3, 106.1}}) {
      at(visit[0], stand -> stand.rig.sim("plug"));
      at(visit[1], stand -> stand.rig.sim("unplug"));
    }
    Stand stand = new Stand(variant, "").startBridge();
    startMillis = stand.rig.advance(ofSeconds(8)).millis();
    stand.forget().rig.sent().clear();
    cues.sort(Comparator.comparingDouble(Cue::seconds));
    for (Cue cue : cues) {
      stand.rig.advance(ofMillis(startMillis + (long) (cue.seconds() * 1000) - stand.rig.millis()));
      cue.action().accept(stand);
    }
    return stand;
  }

  private void cue(JsonObject line) {
    String topic = line.get("topic").getAsString();
    String payload = line.get("payload").getAsString();
    if (topic.startsWith(ModelEverest.METER + "m2e/reply/")) {
      recordedReplies.add(topic + " " + payload);
    } else if (line.get("from").getAsString().equals("everest") && !topic.endsWith("/heartbeat")) {
      at(line.get("t").getAsDouble(), stand -> deliver(stand, topic, payload));
    }
  }

  private static void deliver(Stand stand, String topic, String payload) {
    stand.broker().deliver(topic, payload);
  }

  private void at(double seconds, Consumer<Stand> action) {
    cues.add(new Cue(seconds, action));
  }

  /** Each change of a command's value, after the second in which it was sent. */
  private List<String> changes(Stand stand, String command) {
    var changes = new ArrayList<String>();
    String last = null;
    for (Rig.Sent sent : stand.rig.sent(command)) {
      String value = sent.value().toString();
      if (!value.equals(last) && sent.atMillis() - startMillis > 4000) {
        changes.add((sent.atMillis() - startMillis) / 1000 + " " + value);
      }
      last = value;
    }
    return changes;
  }

  @Test
  void aYetiGetsTheRightCommands() throws IOException {
    Stand stand = play("v2");

    // The 5 ms without PWM at 100.6 s are over before the board can be told.
    assertThat(String.join(", ", changes(stand, "pwm_duty_cycle")))
        .isEqualTo(
            "7 2666, 14 1666, 21 10001, 26 1666, 33 10001, 44 1666, 49 10001, 54 1666, 69 10001,"
                + " 79 1666, 106 10001");
    assertThat(String.join(", ", changes(stand, "allow_power_on")))
        .isEqualTo(
            "7 true, 21 false, 26 true, 33 false, 44 true, 49 false, 54 true, 69 false, 79 true,"
                + " 100 false, 100 true, 106 false");
    assertThat(changes(stand, "connector_lock"))
        .containsExactly("4 true", "37 false", "41 true", "106 false");
    assertThat(stand.heard)
        .filteredOn(message -> message.topic().contains("/reply/"))
        .map(message -> message.topic() + " " + message.payload())
        .isEqualTo(recordedReplies);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "adi-acevse:usual"})
  void theOutletFollowsAndTheSessionsAreEverestsTransactions(String variant) throws IOException {
    var seen = new ArrayList<String>();
    for (int second : new int[] {6, 12, 20, 25, 32, 36, 48, 53, 60, 75, 88, 106, 108}) {
      at(second, stand -> seen.add(stand.duty() + (stand.rig.outlet().live() ? " on" : " off")));
    }

    Stand stand = play(variant);

    assertThat(String.join(", ", seen))
        .isEqualTo(
            "0 off, 2666 on, 1666 on, 0 off, 1666 on, 0 off, 1666 on, 0 off, 1666 on, 0 off,"
                + " 1666 on, 1666 on, 0 off");
    assertThat(stand.rig.each("session", "stop_reason"))
        .filteredOn(reason -> !reason.equals("null"))
        .containsExactly("stopped", "unplugged");
    assertThat(stand.rig.each("session", "token")).containsOnly("DEADBEEF");
    assertThat(stand.told("raise_error")).isEmpty();
  }

  @Test
  void aRealTripAtTheRecordedMomentIsNotUndoneByEverestsResuming() throws IOException {
    at(49.2, stand -> stand.rig.sim("fault", "rcd"));
    at(54.3, stand -> stand.rig.sim("repair"));

    Stand stand = play("v2");

    assertThat(changes(stand, "allow_power_on")).endsWith("44 true", "49 false");
    assertThat(stand.told("raise_error", "type")).containsExactly("DC");
    assertThat(stand.told("clear_error", "type")).containsExactly("DC");
  }
}
