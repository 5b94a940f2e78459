package evse2mqtt.e2e;

import static evse2mqtt.e2e.Program.patiently;
import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The solar and RFID flows in real Node-RED. */
class FlowsInterop {
  private static final String SOLAR = "garage/command/set_power/solar";
  private static final String AUTHORIZE = "garage/command/authorize/rfid";
  private static final String GARAGE =
      "evses:\n  garage: {board: yeti, link: sim, max_current_a: 16, connector: tethered%s}\n";

  private static NodeRed nodeRed;

  @TempDir private Path home;
  private Broker broker;
  private Client client;

  @BeforeAll
  static void startNodeRed(@TempDir Path directory) throws Exception {
    nodeRed = new NodeRed(directory);
  }

  @AfterAll
  static void stopNodeRed() {
    nodeRed.close();
  }

  @BeforeEach
  void startBroker() throws Exception {
    broker = Broker.started();
    client = new Client(broker.port());
  }

  @AfterEach
  void stopBroker() throws Exception {
    try {
      nodeRed.deploy(new JsonArray());
      assertThat(nodeRed.log().lines()).noneMatch(line -> line.contains("[error]"));
    } finally {
      client.close();
      broker.close();
    }
  }

  @Test
  void aCarFollowsTheSunAndPausesOnceTheMeterTalksNonsense() throws Exception {
    JsonArray flow = deploySolar(Map.of("INTERVAL_S", "0", "TTL_S", "3"));
    try (var bridge = Program.bridge(home, broker.yaml() + GARAGE.formatted(""))) {
      client.awaitStatus("garage", "available");
      client.call("garage/sim/plug", "");

      // 7000 W of sun less the reserve is 10 A on three phases. This meter retains its readings.
      repeatUntil(
          () -> client.publish("grid", "" + Math.round(carWatts() - 7000), true),
          () -> assertThat(carWatts()).isBetween(6800.0, 6901.0));
      repeatUntil(
          () -> client.tell("grid", "unavailable"),
          () ->
              assertThat(last("garage/state"))
                  .contains("\"reason\":\"below_minimum\"", "\"lapsed\":true"));

      nodeRed.inject(NodeRed.named(flow, "Solar off"));
      client.awaitLast("garage/state", "'limited_by':'installation'");
      assertThat(bridge.terminate()).isZero();
    }
  }

  @Test
  void aRefusedLimitIsLogged() throws Exception {
    deploySolar(Map.of("INTERVAL_S", "0", "SOURCE", "cable"));
    try (var bridge = Program.bridge(home, broker.yaml() + GARAGE.formatted(""))) {
      repeatUntil(
          () -> client.tell("grid", "-5000"),
          () -> assertThat(nodeRed.log().count("Refused: The source cable is")).isPositive());
      assertThat(bridge.terminate()).isZero();
    }
  }

  @Test
  void junkRenewsNothing() throws Exception {
    deploySolar(Map.of("INTERVAL_S", "0", "MAX_AGE_S", "600"));
    awaitSolarListening();

    for (String junk :
        List.of(
            "",
            " ",
            "null",
            "NaN",
            "Infinity",
            "true",
            "0x10",
            "1e3",
            "12 W",
            "[]",
            "{}",
            "-99999999")) {
      client.tell("grid", junk);
    }
    for (String telemetry : List.of("{\"power_w\": null}", "{\"power_w\": \"9\"}", "", "{")) {
      client.tell("garage/telemetry", telemetry);
      client.tell("grid", "-8000");
    }
    client.tell("garage/telemetry", "{\"power_w\": 4200}");
    client.tell("grid", "9000");
    client.tell("grid", "-1000.5");
    client.tell("garage/telemetry", "{\"power_w\": 0}");
    client.tell("grid", "-5000");

    client.awaitLast(SOLAR, "{'value':4500,'ttl_s':60,'fallback_a':0}");
    assertThat(client.each(SOLAR, "value").stream().dropWhile("1000"::equals))
        .containsExactly("0", "5100", "4500");
  }

  @Test
  void oldReadingsRenewNothing() throws Exception {
    client.publish("garage/telemetry", "{\"power_w\": 11000}", true);
    deploySolar(Map.of("INTERVAL_S", "0", "MAX_AGE_S", "1"));
    awaitWarning("the power of the car is unknown");
    assertThat(client.messages(SOLAR)).isEmpty();

    awaitSolarListening();
    awaitWarning("the power of the car is stale");
    client.tell("grid", "-8000");
    repeatUntil(
        () -> report(4000, -700), () -> assertThat(client.each(SOLAR, "value")).contains("4600"));
    assertThat(client.each(SOLAR, "value")).doesNotContain("8900");
  }

  @Test
  void readingsWithinAnIntervalAreAveraged() throws Exception {
    deploySolar(Map.of("INTERVAL_S", "2", "MAX_AGE_S", "600"));
    awaitSolarListening();
    repeatUntil(
        () -> {
          report(1000, -2100);
          report(1000, -8100);
        },
        () ->
            assertThat(client.each(SOLAR, "value"))
                .anyMatch(
                    watts -> Integer.parseInt(watts) > 3000 && Integer.parseInt(watts) < 9000));
  }

  @Test
  void aListedCardStartsAndEndsItsOwnSession() throws Exception {
    String yaml = broker.yaml() + GARAGE.formatted(", authorization: required");
    try (var bridge = Program.bridge(home, yaml)) {
      client.awaitStatus("garage", "available");
      client.call("garage/sim/plug", "");
      client.publish("reader/garage", "04A1", true);
      deployRfid("0");
      repeatUntil(
          () -> client.tell("reader/garage", "stranger"),
          () -> assertThat(client.payloads("garage/event")).anyMatch(e -> e.contains("stranger")));

      client.tell("reader/garage", "04a1\n");
      client.awaitStatus("garage", "charging");
      client.awaitLast("garage/session", "'token':'04A1'");
      client.tell("reader/garage", "04B2");
      nodeRed.log().awaitOutput("Refused on garage: A session is already running.");
      client.tell("reader/garage", "04A1");
      client.awaitLast("garage/session", "'stop_reason':'stopped'");

      assertThat(client.each(AUTHORIZE, "value")).containsExactly("04A1", "04B2");
      assertThat(client.each("garage/command/present_token/rfid", "value")).startsWith("stranger");
      assertThat(bridge.terminate()).isZero();
    }
  }

  @Test
  void aLateOrRepeatedTapAuthorisesNothing() throws Exception {
    deployRfid("600");
    repeatUntil(
        () -> client.tell("reader/garage", "stranger"),
        () -> assertThat(client.messages("garage/command/present_token/rfid")).isNotEmpty());

    presented("04B2", Instant.now().minusSeconds(60));
    presented("04A1", Instant.now());
    presented("04A1", Instant.now());
    presented("04C3", Instant.now());

    client.awaitLast(AUTHORIZE, "04C3");
    assertThat(client.each(AUTHORIZE, "value")).containsExactly("04A1", "04C3");
  }

  private JsonArray deploySolar(Map<String, String> settings) throws Exception {
    var all = new HashMap<>(settings);
    all.putAll(Map.of("BROKER", broker.url(), "GRID_TOPIC", "evse2mqtt/grid"));
    JsonArray flow = NodeRed.flow("solar", all);
    nodeRed.deploy(flow);
    return flow;
  }

  private void deployRfid(String repeatSeconds) throws Exception {
    nodeRed.deploy(
        NodeRed.flow(
            "rfid",
            Map.of(
                "BROKER",
                broker.url(),
                "READER_TOPIC",
                "evse2mqtt/reader",
                "CARDS",
                "[\"04a1\", \"04B2\", \"04C3\"]",
                "REPEAT_S",
                repeatSeconds)));
  }

  /** Leaves only limits of 1000 W behind. */
  private void awaitSolarListening() {
    repeatUntil(
        () -> report(1000, -100), () -> assertThat(client.each(SOLAR, "value")).contains("1000"));
  }

  private void awaitWarning(String text) {
    int before = nodeRed.log().count(text);
    repeatUntil(
        () -> {
          // Only a change of trouble is logged.
          client.tell("grid", "junk");
          client.tell("grid", "-100");
        },
        () -> assertThat(nodeRed.log().count(text)).isGreaterThan(before));
  }

  private void report(int carWatts, int gridWatts) throws Exception {
    client.tell("garage/telemetry", "{\"power_w\": " + carWatts + "}");
    client.tell("grid", "" + gridWatts);
  }

  private void presented(String token, Instant at) throws Exception {
    client.tell(
        "garage/event",
        "{\"type\": \"token_presented\", \"token\": \"%s\", \"at\": \"%s\"}".formatted(token, at));
  }

  private double carWatts() {
    return client.each("garage/telemetry", "power_w").stream()
        .filter(watts -> !watts.equals("null"))
        .mapToDouble(Double::parseDouble)
        .reduce(0, (older, newer) -> newer);
  }

  private String last(String topic) {
    List<String> payloads = client.payloads(topic);
    return payloads.get(payloads.size() - 1);
  }

  /** Meters and readers keep talking, whether or not anyone has subscribed yet. */
  private static void repeatUntil(ThrowingRunnable action, ThrowingRunnable assertion) {
    patiently()
        .pollInterval(ofMillis(200))
        .untilAsserted(
            () -> {
              action.run();
              assertion.run();
            });
  }
}
