package evse2mqtt.simulation.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import evse2mqtt.mqtt.Json;
import evse2mqtt.simulation.Dice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the configuration file and the topics down to the simulated outlets. */
class CircuitScenariosTest {
  private static final String YETI =
      "{board: yeti, link: sim, max_current_a: 16, connector: tethered%s}";
  private static final String HOUSE = "evse2mqtt/circuit/house/";
  private static final double METERS_DIFFER_A = 0.15;

  private final Map<String, Supplier<String>> heard = new HashMap<>();
  private World world;

  private void start(String... files) {
    world = new World(List.of(files), new Dice(0));
    world.network.watch(heard::put);
    world.hosts.forEach(Host::start);
    world.run(6000);
  }

  private static String pair(String other, int limitA) {
    return "evses: {a: %s, b: %s}\ncircuits: {house: {max_current_a: %d, evses: [a, b]}}"
        .formatted(YETI.formatted(""), other, limitA);
  }

  private void arrive(String... evses) {
    Stream.of(evses).forEach(evse -> world.bay(evse).board.arrive("ordinary"));
  }

  private double offer(String evse) {
    return Math.round(world.bay(evse).offeredA() * 10) / 10.0;
  }

  private void awaitOffers(int withinS, Map<String, Double> offers) {
    for (int second = 0;
        second < withinS
            && offers.keySet().stream()
                .anyMatch(evse -> Math.abs(offer(evse) - offers.get(evse)) > METERS_DIFFER_A);
        second++) {
      world.run(1000);
    }
    offers.forEach(
        (evse, amperes) ->
            assertThat(offer(evse)).as(evse).isCloseTo(amperes, within(METERS_DIFFER_A)));
  }

  private JsonObject last(String topic) {
    return Json.object(heard.get(topic).get());
  }

  private JsonObject command(String name, String payload) {
    heard.remove(HOUSE + "result");
    world.publish(HOUSE + "command/" + name, payload);
    world.run(300);
    return last(HOUSE + "result");
  }

  @Test
  void theExampleOnThePageComesOutAsItsTableSays() throws IOException {
    String example = Files.readString(Path.of("docs/circuits.md")).split("## ")[1];
    start(example.split("```(yaml)?")[1]);
    List<String> evses = List.of("left", "right", "carport");
    var other = new double[][] {null};
    world.every(
        1000,
        () -> {
          if (other[0] != null) {
            double garage = world.bay("left").drawnA() + world.bay("right").drawnA();
            double[] own = {garage, garage + world.bay("carport").drawnA(), garage};
            world.publish(
                "grid/currents",
                IntStream.range(0, 3).mapToObj(i -> other[0][i] + own[i]).toList().toString());
          }
        });

    List<String[]> rows =
        example
            .lines()
            .filter(line -> line.matches("\\| \\d.*"))
            .map(line -> line.split(" ?\\| ?"))
            .toList();
    assertThat(rows).hasSize(6);
    for (String[] row : rows) {
      evses.stream()
          .limit(Long.parseLong(row[1]))
          .filter(evse -> !world.bay(evse).board.outlet().carAttached())
          .forEach(this::arrive);
      other[0] =
          row[2].equals("unknown")
              ? null
              : Stream.of(row[2].split(", ")).mapToDouble(Double::parseDouble).toArray();
      if (!row[3].isEmpty()) {
        command("set_current/grid", row[3]);
      }
      Map<String, Double> offers =
          IntStream.range(0, 3)
              .boxed()
              .collect(Collectors.toMap(evses::get, i -> Double.valueOf(row[4 + i])));
      awaitOffers(70, offers);
      world.run(8000);
      awaitOffers(0, offers);
    }
    assertThat(world.bay("left").says("limited_by")).isEqualTo("circuit");
  }

  @Test
  void chargesGoOnThroughACrashWithNoBrokerAndALimitOutlastsAPowerCut() {
    start(pair(YETI.formatted(""), 25));
    command("set_current/grid", "20");
    world.network.setUp(false);
    arrive("a", "b");
    awaitOffers(10, Map.of("a", 10.0, "b", 10.0));
    world.run(3000);

    Host host = world.hosts.get(0);
    host.kill();
    world.run(3000);
    host.start();
    for (int tick = 0; tick < 400; tick++) {
      world.run(World.TICK);
      awaitOffers(0, Map.of("a", 10.0, "b", 10.0));
    }

    host.cutPower();
    world.bay("b").board.depart();
    host.start();
    world.network.setUp(true);
    awaitOffers(30, Map.of("a", 16.0));
    assertThat(last(HOUSE + "state").get("limit_a").getAsDouble()).isEqualTo(20);
  }

  @Test
  void aRestartDoesNotSlowAChargeDownBeforeTheMeterIsOverdue() {
    start(
        pair(YETI.formatted(""), 25)
            .replace("[a, b]", "[a, b], meter: {topic: m, fallback_current_a: 6}"));
    arrive("a");
    world.publish("m", "0");
    awaitOffers(5, Map.of("a", 16.0));

    world.hosts.get(0).kill();
    world.hosts.get(0).start();
    world.run(14_000);
    awaitOffers(0, Map.of("a", 16.0));
    awaitOffers(2, Map.of("a", 6.0));
  }

  @Test
  void aLimitOnAnEvseWithoutAShareIsKept() {
    start(
        pair(
            "{board: yeti, link: sim, control_mode: high, max_current_a: 16, connector: tethered}",
            20));

    world.publish("evse2mqtt/a/command/set_current", "7");
    world.run(200);
    assertThat(last("evse2mqtt/a/result").toString())
        .contains("The limit is 7 A, once the circuit gives a share.");
    arrive("a", "b");
    awaitOffers(10, Map.of("a", 7.0, "b", 13.0));
  }

  @Test
  void aCircuitAnswersLikeAnEvseAndItsLimitsLapse() {
    start(pair(YETI.formatted(""), 25));

    assertThat(command("set_current", "{\"value\": 30, \"id\": 7}"))
        .hasToString(
            """
            {"command":"set_current","id":7,"outcome":"limited","value":30.0,"effective":25.0,\
            "reason":"installation","message":"Limited to 25 A by the installation."}\
            """);
    Map.of(
            "set_current/meter",
            "reserved_source",
            "set_current/A",
            "bad_source",
            "stop",
            "unknown_command")
        .forEach(
            (name, reason) ->
                assertThat(command(name, "9").get("reason").getAsString()).isEqualTo(reason));
    assertThat(command("set_current", "NaN").get("reason").getAsString()).isEqualTo("bad_value");
    world.publish("evse2mqtt/circuit/barn/command/release", "PRESS");
    command("set_current/grid", "{\"value\": 12, \"ttl_s\": 2}");
    assertThat(last("evse2mqtt/circuit/barn/result").toString()).contains("unknown_circuit");
    assertThat(last(HOUSE + "state").toString())
        .contains("\"limit_a\":12.0,\"limited_by\":\"grid\"");

    world.run(3000);
    assertThat(last(HOUSE + "state").get("limit_a").getAsDouble()).isEqualTo(6);
    command("release/grid", "PRESS");
    assertThat(last(HOUSE + "state").get("limit_a").getAsDouble()).isEqualTo(25);
  }

  @Test
  void aStoredLimitIsReadAndADamagedFileAllowsNothingUntilItIsReleased() throws IOException {
    String file = "circuit.house.state.json";
    start(pair(YETI.formatted(""), 25));
    Host host = world.hosts.get(0);

    host.cutPower();
    host.storeOf("house")
        .overwrite(file, Files.readAllBytes(Path.of("src/test/resources/store/format-1", file)));
    host.start();
    world.run(1000);
    assertThat(last(HOUSE + "state").toString())
        .contains("\"limit_a\":12.0,\"limited_by\":\"grid\"");

    host.cutPower();
    host.storeOf("house").overwrite(file, "{".getBytes(UTF_8));
    host.start();
    world.run(1000);
    assertThat(last(HOUSE + "state").toString())
        .contains("\"limit_a\":0.0,\"limited_by\":\"store_damaged\"");
    command("release/store_damaged", "PRESS");
    assertThat(last(HOUSE + "state").get("limit_a").getAsDouble()).isEqualTo(25);
  }

  @ParameterizedTest
  @CsvSource({
    "yeti, v2, 16",
    "adi-acevse, usual, 8",
    "ctrl22, denying, 16",
    "everest, current, 16"
  })
  void anOfflineBoardCountsAtWhatItHadOrWouldGiveAlone(String board, String variant, double leftA) {
    start(pair("{board: %s, link: 'sim:%s', max_current_a: 16}".formatted(board, variant), 40));
    world.bay("b").cutLink(true);
    world.run(30_000);
    arrive("a");
    world.run(2000);

    assertThat(offer("a")).isEqualTo(leftA);
    assertThat(last(HOUSE + "state").getAsJsonArray("evses").get(1).toString())
        .contains(
            "offline",
            "reserved_a\":["
                + Map.of("adi-acevse", 32, "everest", 16).getOrDefault(board, 0)
                + ".0");
  }

  @Test
  void aRemoteEvseThatGoesToThreePhasesWaitsForAShareOfAllAndLapsesWithoutOne() {
    start(
        """
        evses: {a: %s}
        remote_evses: {b: {topic: barn/b, max_current_a: 16, fallback_current_a: 6}}
        circuits: {house: {max_current_a: 22, evses: [a, b]}}
        """
            .formatted(YETI.formatted(", phases: 1, supply_phases: L2")),
        "mqtt: {base_topic: barn}\nevses: {b: "
            + YETI.formatted(", phase_change_with_car: both, phase_change_pause_s: 5")
            + "}");
    world.afterEachTick(
        () ->
            assertThat(
                    offer("a") + (world.bay("b").board.outlet().livePhases() == 3 ? offer("b") : 0))
                .isLessThanOrEqualTo(22));
    world.publish("barn/b/command/set_phases", "1");
    arrive("a", "b");
    awaitOffers(20, Map.of("a", 16.0, "b", 16.0));

    world.publish("barn/b/command/set_phases", "3");
    awaitOffers(40, Map.of("a", 11.0, "b", 11.0));
    assertThat(world.bay("b").says("limited_by")).isEqualTo("circuit-house");

    world.network.cut(world.hosts.get(1), true);
    awaitOffers(36, Map.of("a", 11.0, "b", 6.0));
  }

  @Test
  void aPistolThatCannotSeeAWaitingVehicleIsReadyAndCountsByItsInput() {
    start(
        pair(
            "{board: advantics, link: 'sim:chademo', max_current_a: 120, max_voltage_v: 500,"
                + " power_stage: sim, efficiency: 0.95}",
            20));
    arrive("b");
    world.run(25_000);

    Bay dc = world.bay("b");
    assertThat(dc.drawnA() * dc.voltageV()).isBetween(0.97 * 20 * 690 * 0.95, 20 * 690 * 0.95);
  }
}
