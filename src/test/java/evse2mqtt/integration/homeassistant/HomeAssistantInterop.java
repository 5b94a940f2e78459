package evse2mqtt.integration.homeassistant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.charging.Allowance;
import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.LimitInForce;
import evse2mqtt.config.SiteConfig;
import evse2mqtt.config.yaml.YamlFile;
import evse2mqtt.evse.Rig;
import evse2mqtt.evse.Tour;
import evse2mqtt.interop.ForeignProgram;
import evse2mqtt.mqtt.CircuitTopics;
import evse2mqtt.mqtt.Json;
import evse2mqtt.mqtt.SampleHealth;
import evse2mqtt.site.CircuitState;
import evse2mqtt.site.Load;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Home Assistant's rules and real Jinja2, in {@code home_assistant.py}, against every board. */
class HomeAssistantInterop {
  @TempDir private Path scratch;

  static List<Tour.Subject> subjects() {
    return Tour.SUBJECTS;
  }

  private JsonObject judge(TestDiscovery home) throws Exception {
    var input = new JsonObject();
    var published = new TreeMap<String, List<String>>();
    home.evse
        .topics()
        .forEach(topic -> published.put(topic, home.evse.all(topic.substring("base/".length()))));
    published.put("base/bridge/availability", List.of("online"));
    published.put("base/bridge/health", SampleHealth.PAYLOADS);
    home.messages.stream()
        .filter(message -> message.topic().startsWith("base/circuit/"))
        .forEach(
            message ->
                published
                    .computeIfAbsent(message.topic(), key -> new ArrayList<>())
                    .add(message.payload()));
    input.add("published", new Gson().toJsonTree(published));
    input.add(
        "discovery",
        Json.array(
            home.messages.stream().filter(message -> message.topic().endsWith("/config")).toList(),
            message -> Json.array(List.of(message.topic(), message.payload()), Json::text)));
    Path file = Files.writeString(scratch.resolve("input.json"), input.toString());
    return Json.object(
        String.join(
            "",
            ForeignProgram.run(
                "/usr/bin/python3", "src/test/python/home_assistant.py", file.toString())));
  }

  private TestDiscovery toured(Tour.Subject subject) {
    var home = new TestDiscovery(subject.unattended());
    home.discovery.connected();
    Tour.take(home.evse);
    return home;
  }

  @ParameterizedTest
  @MethodSource("subjects")
  @DisplayName("ha-rejects")
  void haRejectsNothingAndTheBridgeUnderstandsAllThatItSends(Tour.Subject subject)
      throws Exception {
    JsonObject verdict = judge(toured(subject));

    assertThat(verdict.getAsJsonArray("complaints")).isEmpty();
    assertThat(shown(verdict, "status")).contains("offline", "available");
    assertThat(verdict.getAsJsonArray("commands")).isNotEmpty();
    Rig evse = Rig.idle(subject.variant(), subject.settings());
    for (JsonElement sent : verdict.getAsJsonArray("commands")) {
      JsonArray command = sent.getAsJsonArray();
      JsonObject result =
          evse.send(
              command.get(0).getAsString().replace("base/garage/command/", ""),
              command.get(1).getAsString());
      // With no car some are out of place, but none may be malformed or unsupported.
      assertThat(
              result.get("outcome").getAsString().equals("refused")
                  ? result.get("reason").getAsString()
                  : "taken")
          .as("%s: %s", command, result)
          .isIn(
              "taken",
              "no_session",
              "no_car",
              "fault",
              "disabled",
              "out_of_service",
              "session_ended");
    }
  }

  @Test
  void theEntitiesShowWhatHappened() throws Exception {
    TestDiscovery home = toured(Tour.SUBJECTS.get(0));
    JsonObject verdict = judge(home);

    assertThat(shown(verdict, "plugged")).containsExactly("None", "OFF", "ON", "OFF", "None");
    assertThat(shown(verdict, "charging")).containsExactly("ON", "OFF");
    assertThat(shown(verdict, "current_limit")).containsExactly("16.0", "0.0");
    assertThat(shown(verdict, "faults")).containsExactly("no fault", "emergency_stop", "no fault");
    assertThat(shown(verdict, "lock")).containsSubsequence("OFF", "ON");
    assertThat(shown(verdict, "energy_limit")).contains("50.0");
    assertThat(shown(verdict, "storage")).containsExactly("OFF", "ON");
    assertThat(shown(verdict, "power")).contains("None", "0.0", "11037.24");
    List<String> kwh = shown(verdict, "energy");
    assertThat(Double.parseDouble(kwh.get(kwh.size() - 2)))
        .isCloseTo(home.evse.outlet().deliveredWh() / 1000, within(0.001));
    assertThat(verdict.get("commands").toString())
        .contains("[\"base/garage/command/set_energy_limit/homeassistant\",\"100\"]");
  }

  @Test
  void theExampleAutomationsUseOnlyEntitiesThatExist() throws Exception {
    Set<String> existing =
        judge(toured(Tour.SUBJECTS.get(0))).getAsJsonArray("entity_ids").asList().stream()
            .map(JsonElement::getAsString)
            .collect(Collectors.toSet());

    for (String file : List.of("cheap-hours.yaml", "fault-notice.yaml")) {
      String text = Files.readString(Path.of("examples/home-assistant", file));
      assertThat(YamlFile.parse(file, text).keys()).contains("alias", "triggers", "actions");
      assertThat(
              Pattern.compile("\\w+\\.garage_\\w+")
                  .matcher(text)
                  .results()
                  .map(found -> found.group()))
          .isNotEmpty()
          .isSubsetOf(existing);
    }
  }

  @Test
  void aCircuitIsShownWithAndWithoutAReading() throws Exception {
    TestDiscovery home = toured(Tour.SUBJECTS.get(0));
    SiteConfig.Circuit house = TestDiscovery.house(true);
    home.discovery.add(List.of(house));
    home.discovery.connected();
    var topics =
        new CircuitTopics(
            "base",
            List.of("house"),
            message ->
                home.messages.add(
                    new TestDiscovery.Message(message.topic(), message.payload().get())));
    var load = new Load(1000, 2000, 3500);
    var limits =
        new Allowance(
            List.of(new LimitInForce("homeassistant", Amperes.of(12), null, null, false)),
            Amperes.ZERO,
            1);
    List<CircuitState.Entry> evses =
        Stream.of(CircuitState.Standing.values())
            .map(standing -> new CircuitState.Entry("a", standing, Amperes.ZERO, load))
            .toList();
    topics.publish(
        new CircuitState(house, limits, load, load, CircuitState.Meter.STALE, null, List.of()),
        Instant.EPOCH);
    topics.publish(
        new CircuitState(house, limits, load, load, CircuitState.Meter.OK, load, evses),
        Instant.EPOCH);

    JsonObject verdict = judge(home);

    assertThat(verdict.getAsJsonArray("complaints")).isEmpty();
    assertThat(shown(verdict, "other_load_l3")).containsExactly("None", "3.5");
    assertThat(shown(verdict, "meter")).containsExactly("ON", "OFF");
    assertThat(shown(verdict, "waiting")).containsExactly("0", "1");
    assertThat(shown(verdict, "out_of_touch")).containsExactly("OFF", "ON");
    assertThat(shown(verdict, "current_limit")).containsExactly("12.0");
    assertThat(verdict.get("commands").toString())
        .contains("[\"base/circuit/house/command/set_current/homeassistant\",\"25\"]");
  }

  @Test
  void theJudgeCanFail() throws Exception {
    TestDiscovery home = toured(Tour.SUBJECTS.get(0));
    String spoilt =
        home.last()
            .replace("\"min\":0.0", "\"min\":6.0")
            .replace("\"kWh\"", "\"kwh\"")
            .replace("power_w", "watts");
    home.messages.add(new TestDiscovery.Message(TestDiscovery.GARAGE, spoilt));

    assertThat(judge(home).get("complaints").toString())
        .contains("current_limit: out of range", "energy: unit", "power: ");
  }

  /** Without repeats in a row. */
  private static List<String> shown(JsonObject verdict, String entity) {
    return verdict.getAsJsonObject("shown").getAsJsonArray(entity).asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }
}
