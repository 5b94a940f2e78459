package evse2mqtt.site.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import evse2mqtt.charging.Moment;
import evse2mqtt.cli.Boards;
import evse2mqtt.config.Config;
import evse2mqtt.config.ConfigReader;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlFile;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Json;
import evse2mqtt.mqtt.Outgoing;
import evse2mqtt.store.Saved;
import evse2mqtt.store.Shelf;
import evse2mqtt.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeterFeedTest {
  private static final Moment NOW = new Moment(0, Instant.EPOCH);

  /** What the circuit then shows of its meter. */
  private static String after(String meter, boolean retained, String... topicsAndPayloads)
      throws ConfigException {
    String yaml =
        """
        remote_evses: {barn: {topic: b/a, max_current_a: 16}}
        circuits: {house: {max_current_a: 25, evses: barn, meter: {fallback_current_a: 6, %s}}}
        """;
    Config config =
        new ConfigReader(Boards.ALL, Map.of())
            .read(YamlFile.parse("f", yaml.formatted(meter)), Path.of(""));
    var published = new ArrayList<Outgoing>();
    var site =
        new LiveSite(
            config.site(),
            "base",
            "run",
            published::add,
            Map.of("house", new Store.Loaded(Saved.BLANK, Shelf.NONE)));
    for (int i = 0; i < topicsAndPayloads.length; i += 2) {
      assertThat(site.filters()).contains(topicsAndPayloads[i]);
      site.takes(
          new Incoming(
              topicsAndPayloads[i],
              topicsAndPayloads[i + 1].getBytes(UTF_8),
              retained,
              null,
              null));
    }
    site.step(NOW);
    site.step(NOW.plus(Duration.ofSeconds(5)));
    JsonObject state = Json.object(published.get(published.size() - 1).payload().get());
    return state.get("meter").getAsString() + " " + state.get("available_a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          topic: m | 4.5 | ok [20.5,20.5,20.5]
          topic: m | "4.5" | ok [20.5,20.5,20.5]
          topic: m | [1, -2, 3e1] | ok [24.0,25.0,0.0]
          topic: m, path: ENERGY.Current | {"ENERGY": {"Current": [1, 2, 3]}} | ok [24.0,23.0,22.0]
          topic: m, path: ['e[2].i', e.1.i, 'e[0].i'] | {"e": [{"i": 1}, {"i": "2"}, {"i": 3}]} | ok [22.0,23.0,24.0]
          topic: m, path: /obis/31.7.0 | {"obis": {"31.7.0": 5}} | ok [20.0,20.0,20.0]
          topic: m | NaN | malformed [6.0,6.0,6.0]
          topic: m | null | malformed [6.0,6.0,6.0]
          topic: m | `` | malformed [6.0,6.0,6.0]
          topic: m | 4,5 | malformed [6.0,6.0,6.0]
          topic: m | 4 A | malformed [6.0,6.0,6.0]
          topic: m | 1e99 | malformed [6.0,6.0,6.0]
          topic: m | [1, 2] | malformed [6.0,6.0,6.0]
          topic: m | [1, null, 3] | malformed [6.0,6.0,6.0]
          topic: m | {"i": 1} | malformed [6.0,6.0,6.0]
          topic: m, path: 'e[3]' | {"e": [1, 2, 3]} | malformed [6.0,6.0,6.0]
          """)
  void aPayloadIsReadOrFallsBack(String meter, String payload, String shown)
      throws ConfigException {
    assertThat(after(meter, false, "m", payload)).isEqualTo(shown);
  }

  @Test
  void everyPhaseMustBeHeardAndNoneAsRetained() throws ConfigException {
    String three = "topic: [a, b, c]";

    assertThat(after(three, false, "a", "1", "b", "2", "c", "3")).isEqualTo("ok [24.0,23.0,22.0]");
    assertThat(after(three, false, "a", "1", "b", "2")).isEqualTo("stale [6.0,6.0,6.0]");
    assertThat(after("topic: m", true, "m", "1")).isEqualTo("stale [6.0,6.0,6.0]");
    assertThat(after("topic: m", false, "m", "[".repeat(200_000))).startsWith("malformed");
  }
}
