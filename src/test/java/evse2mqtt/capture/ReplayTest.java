package evse2mqtt.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Limit;
import evse2mqtt.cli.Boards;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Rig;
import evse2mqtt.mqtt.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  @TempDir private Path home;

  private final List<String> warnings = new ArrayList<>();
  private final Map<String, List<String>> replayed = new HashMap<>();
  private Recorder recorder;

  private Path file() {
    return home.resolve("garage.capture");
  }

  private Rig recording(String variant, String settings) throws ConfigException {
    return resume(Rig.unattended(variant, "capture_file: " + file() + "; " + settings));
  }

  private Rig resume(Rig evse) throws ConfigException {
    recorder = new Recorder(evse.config(), evse.config().capture(), evse.hasResetLine());
    recorder.start();
    return evse.startBridge(recorder).advance(ofSeconds(8));
  }

  private void replay(Path... files) throws Exception {
    if (recorder != null) {
      recorder.close(ofMinutes(1));
    }
    var replay =
        new Replay(
            Boards.ALL,
            new Replay.Viewer() {
              @Override
              public void published(long millis, String topic, String payload) {
                replayed.computeIfAbsent(topic, key -> new ArrayList<>()).add(payload);
              }

              @Override
              public void warning(String message) {
                warnings.add(message);
              }
            });
    for (Path file : files) {
      replay.play(file);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "v1",
        "v2",
        "adi-acevse:contrary",
        "ctrl22:1.5",
        "ctrl22:1.3",
        "charge-control-y:0.3.1",
        "advantics:v3",
        "advantics:chademo",
        "advantics:ac",
        "everest:current"
      })
  void aCapturedChargeReplaysToTheSameStatesAndHoldsNoToken(String variant) throws Exception {
    Rig evse = recording(variant, "authorization: required; tokens: [04A1B2]");
    evse.arrive("ordinary").advance(ofSeconds(3)).command("present_token", "STRANGER");
    evse.send("set_current/solar", "{\"value\": 9, \"ttl_s\": 20}");
    evse.command("present_token", "04a1b2").advance(ofSeconds(40)).sim("fault", "noise");
    evse.advance(ofSeconds(2)).sim("reboot").advance(ofSeconds(10)).depart().advance(ofSeconds(5));
    evse.shutDownBridge();

    replay(file());

    assertThat(evse.each("state", "status")).contains("preparing", "charging");
    for (String topic : List.of("state", "telemetry", "result", "info")) {
      assertThat(replayed.get(topic)).isEqualTo(evse.all(topic));
    }
    assertThat(replayed.get("event"))
        .isEqualTo(
            evse.all("event").stream()
                .map(
                    json ->
                        json.replace("04a1b2", "listed-token").replace("STRANGER", "other-token"))
                .toList());
    assertThat(warnings).isEmpty();
    assertThat(Files.readString(file()))
        .doesNotContainIgnoringCase("04A1B2")
        .doesNotContain("STRANGER");
  }

  @Test
  void aCircuitsSharesAreReplayed() throws Exception {
    Rig evse = recording("v2", "").sim("plug");
    for (boolean onePhase : List.of(false, true)) {
      var share = new Limit(Limit.CIRCUIT, new Limit.Current(Amperes.of(9)), null, onePhase);
      evse.take(new Input.Shared(share, () -> {})).advance(ofSeconds(6));
    }

    replay(file());

    assertThat(evse.each("state", "offered_current_a")).containsSubsequence("9.0", "0.0");
    assertThat(replayed.get("state")).isEqualTo(evse.all("state"));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aCrashKeepsItsCaptureAndTheNextRunGoesOnInTheSameFile() throws Exception {
    Rig evse =
        recording("v2", "")
            .command("authorize", "SECRET")
            .sim("plug")
            .advance(ofSeconds(5))
            .killBridge();
    recorder.close(ofMinutes(1));
    Files.writeString(file(), "{\"ms\":99,\"rx\":\"0", StandardOpenOption.APPEND);
    resume(evse);

    replay(file());

    assertThat(replayed.get("state")).isEqualTo(evse.all("state"));
    assertThat(warnings).singleElement().asString().contains("damaged");
    assertThat(Files.readString(file())).doesNotContain("SECRET");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v2", "adi-acevse:usual", "ctrl22:1.5", "charge-control-y:0.3.1"})
  void theFilesStayWithinTheirBoundAndTheOlderOneStillShowsWhatHappened(String variant)
      throws Exception {
    Rig evse = recording(variant, "capture_max_mb: 0.1").advance(ofMinutes(6));
    evse.arrive("ordinary").advance(ofSeconds(10));
    Path older = home.resolve("garage.capture.1");

    replay(older, file());

    assertThat(Files.size(older) + Files.size(file())).isBetween(20_000L, 100_000L);
    assertThat(replayed.get("state")).last().asString().contains("\"status\":\"charging\"");
    assertThat(warnings).singleElement().asString().contains("middle of a run");
  }

  @Test
  void aDriverThatWouldNowSendSomethingElseIsPointedOut() throws Exception {
    recording("ctrl22:1.5", "");
    recorder.close(ofMinutes(1));
    Files.writeString(
        file(),
        Files.readString(file()).replace("\"max_current_a\":\"16\"", "\"max_current_a\":\"10\""));

    replay(file());

    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("this version sends " + HexFormat.of().formatHex("smaxcur=100".getBytes(UTF_8)));
  }

  @Test
  void anotherFileIsNeitherOverwrittenNorReplayed() throws Exception {
    Files.writeString(file(), "evses: {}\n");

    assertThatThrownBy(() -> recording("v2", "")).hasMessageContaining("holds something else");
    assertThatThrownBy(() -> replay(file())).hasMessageContaining("no capture");
    assertThat(file()).hasContent("evses: {}");
  }

  @Test
  void aNewerFormatIsRefused() throws Exception {
    recording("v2", "");
    recorder.close(ofMinutes(1));
    Files.writeString(file(), Files.readString(file()).replace("\"capture\":1", "\"capture\":2"));

    assertThatThrownBy(() -> replay(file())).hasMessageContaining("newer evse2mqtt");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"capt",
        "{\"capture\":1,\"ms\":0,\"at\n{\"ms\":0,\"signal\":\"start\"}\n{\"tx\":\"00\"}",
        "{\"capture\":\n{\"ms\":99999999999999}"
      })
  void aDamagedRunIsSkippedAndTheNextIsPlayed(String damaged) throws Exception {
    Files.writeString(file(), damaged);
    Rig evse = recording("v2", "");

    replay(file());

    assertThat(replayed.get("state")).isEqualTo(evse.all("state"));
    assertThat(warnings).isNotEmpty().allMatch(warning -> warning.contains("damaged"));
  }

  /** Made by the built jar with a simulated Yeti. It keeps EVerest's orders readable. */
  @Test
  void aKeptCaptureUnderEverestStillPlays() throws Exception {
    replay(Path.of("src/test/resources/captures/everest.capture"));

    assertThat(replayed.get("state"))
        .extracting(json -> Json.object(json).get("step").getAsString())
        .containsSubsequence("offering", "charging", "replugging");
    assertThat(replayed.get("session")).last().asString().contains("other-token", "stopped");
  }

  /** Made by the built jar with a simulated kit. It also keeps format 1 readable. */
  @Test
  void aKeptCaptureIsATest() throws Exception {
    replay(Path.of("src/test/resources/captures/rcd-trip.capture"));

    assertThat(replayed.get("event"))
        .extracting(json -> Json.object(json).get("type").getAsString())
        .containsExactly(
            "plugged",
            "session_started",
            "fault_raised",
            "unplugged",
            "fault_cleared",
            "session_ended");
    assertThat(replayed.get("state"))
        .anyMatch(
            json ->
                json.contains("\"status\":\"charging\"")
                    && json.contains("\"offered_current_a\":10.0"));
  }
}
