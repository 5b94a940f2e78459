package evse2mqtt.integration.everest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonPrimitive;
import evse2mqtt.cli.Boards;
import evse2mqtt.config.ConfigReader;
import evse2mqtt.config.EverestConfig;
import evse2mqtt.config.MqttConfig;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlFile;
import evse2mqtt.json.Lenient;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Outbox;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EverestConnectionTest {
  private static final ApiModule METER = new ApiModule("powermeter", "meter_1");

  private final List<EverestMessage> heard = new ArrayList<>();
  private final EverestConnection connection =
      new EverestConnection(new EverestConfig(null, "site1/"), new Outbox());

  private boolean takes(String topic, String payload, boolean retained) {
    return connection.takes(new Incoming(topic, payload.getBytes(UTF_8), retained, null, null));
  }

  @Test
  void thePrefixIsAddedToFiltersAndTakenOffMessages() {
    connection.subscribe(List.of("a/#", "a/b", "c"), heard::add);

    assertThat(connection.filters()).containsExactly("site1/a/#", "site1/c");
    assertThat(takes("site1/a/b", "1", false)).isTrue();
    assertThat(takes("a/b", "2", false)).isFalse();
    assertThat(takes("site1/ab", "3", false)).isFalse();
    assertThat(takes("site1/c/d", "4", false)).isFalse();
    assertThat(heard).containsExactly(new EverestMessage("a/b", "1"));
  }

  @Test
  void whatIsRetainedTooLongOrOddlyNamedIsTakenButNotPassedOn() {
    connection.subscribe(List.of("a/#"), heard::add);

    assertThat(takes("site1/a/b", "1", true)).isTrue();
    assertThat(takes("site1/a/b 1", "", false)).isTrue();
    assertThat(takes("site1/a/b", "1".repeat(EverestMessage.MAX_PAYLOAD_BYTES + 1), false))
        .isTrue();
    assertThat(heard).isEmpty();
  }

  private static EverestMessage replyTo(String topic) {
    return METER.reply(
        new EverestMessage("any", "{\"headers\":{\"replyTo\":\"" + topic + "\"}}"),
        new JsonPrimitive(true));
  }

  @Test
  void aReplyGoesWhereEverestWantsIt() {
    String topic = "everest_api/1/powermeter/meter_1/m2e/reply/7c9d0e1f-2a3b";
    assertThat(replyTo(topic)).isEqualTo(new EverestMessage(topic, "true"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "evse2mqtt/garage/command/clear_faults",
        "everest_api/1/powermeter/meter_1/m2e/communication_check",
        "everest_api/1/powermeter/meter_2/m2e/reply/1",
        "everest_api/1/powermeter/meter_1/m2e/reply/#",
        "everest_api/1/powermeter/meter_1/m2e/reply/"
      })
  void noReplyGoesAnywhereElse(String topic) {
    assertThat(replyTo(topic)).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{", "1 2", "Export", "NaN", "[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]"})
  void whatIsNoJsonReadsAsNull(String payload) {
    assertThat(new EverestMessage("a", payload).json().isJsonNull()).isTrue();
  }

  @Test
  void anObjectThatSpansLinesBecomesOneLine() {
    String line = new String(new EverestMessage("a/b", "{\r\n\"x\": 1\n}").toLine(), UTF_8);

    assertThat(line.lines()).hasSize(1);
    assertThat(Lenient.number(EverestMessage.ofLine(line).json(), "x")).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"41, 42, false", "41, 0, true", "0, 0, true", "{}, {}, false"})
  void aHeartbeatCounterThatDoesNotRiseIsARestart(String first, String next, boolean restart) {
    var heartbeat = new Heartbeat();
    assertThat(heartbeat.beat(new EverestMessage("a", first))).isFalse();
    assertThat(heartbeat.beat(new EverestMessage("a", next))).isEqualTo(restart);
  }

  private static EverestConfig read(String section) throws ConfigException {
    String yaml =
        "everest: " + section + "\nevses: {a: {board: yeti, link: sim, max_current_a: 6}}";
    return new ConfigReader(Boards.ALL, Map.of(MqttConfig.PASSWORD_VARIABLE, "ours"))
        .read(YamlFile.parse("test.yaml", yaml), Path.of(""))
        .everest();
  }

  @Test
  void anotherBrokerIsNeverShownThePasswordFromTheEnvironment() throws ConfigException {
    MqttConfig broker = read("{url: 'mqtt://127.0.0.1:1884', username: bridge}").broker();

    assertThat(broker.username()).isEqualTo("bridge");
    assertThat(broker.password()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{username: bridge} | username needs a url",
        "{url: 'mqtt://127.0.0.1', ca_file: ca.pem} | no effect without TLS",
        "{topic_prefix: 'a/#'} | topic_prefix under everest must be",
        "{base_topic: a} | unknown key"
      })
  void settingsThatCannotWorkAreRefused(String section, String complaint) {
    assertThatThrownBy(() -> read(section)).hasMessageContaining(complaint);
  }
}
