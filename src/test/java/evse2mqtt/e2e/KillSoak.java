package evse2mqtt.e2e;

import static evse2mqtt.e2e.Program.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.charging.Session;
import evse2mqtt.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills the bridge again and again while cars charge on some boards and come and go on others.
 * {@code -Dkill.seed} chooses other moments.
 */
@EnabledOnOs(value = OS.LINUX, disabledReason = "simulate makes pseudo-terminals only on Linux")
class KillSoak {
  private static final int KILLS = 50;
  private static final long SEED = Long.getLong("kill.seed", 61_851);

  /**
   * @param comes the action that brings a car and starts it
   */
  private record Bay(String name, Program simulator, String comes) {}

  private enum When {
    STARTING_UP,
    MID_CHARGE,
    CARS_COME_OR_GO
  }

  @TempDir private Path home;
  private final Random random = new Random(SEED);
  private final List<Bay> steady = new ArrayList<>();
  private final List<Bay> busy = new ArrayList<>();
  private final StringBuilder evses = new StringBuilder("evses:\n");
  private final List<String> log = new ArrayList<>();
  private Program bridge;
  private boolean carsAreThere;

  @BeforeEach
  void startBoards() throws IOException {
    for (String board : List.of("yeti", "adi-acevse", "ctrl22")) {
      steady.add(bay(board, board, board, "required"));
      busy.add(bay("busy-" + board, board, board, "free"));
    }
    steady.add(bay("old-yeti", "yeti", "yeti-v1", "required"));
  }

  private Bay bay(String name, String board, String variant, String authorization)
      throws IOException {
    Path device = home.resolve(name);
    evses.append(
        "  %s: {board: %s, link: %s, max_current_a: 12, authorization: %s, telemetry_interval_s: 0.2}\n"
            .formatted(name, board, device, authorization));
    Program simulator = Program.simulator(variant, device);
    return new Bay(name, simulator, board.equals("ctrl22") ? "arrive" : "plug");
  }

  @AfterEach
  void stopAll() {
    if (bridge != null) {
      bridge.close();
    }
    bays().forEach(bay -> bay.simulator().close());
  }

  private List<Bay> bays() {
    return Stream.concat(steady.stream(), busy.stream()).toList();
  }

  @Test
  void fiftyKillsOpenNoContactorAndLoseOrRepeatNothing() throws Exception {
    try (var broker = Broker.started();
        var client = new Client(broker.port())) {
      String yaml = broker.yaml() + evses;
      bridge = Program.bridge(home, yaml);
      establishCharges(client);
      Map<Bay, Integer> established = new HashMap<>();
      steady.forEach(bay -> established.put(bay, bay.simulator().lines().size() - 1));

      When moment = When.MID_CHARGE;
      for (int kill = 1; kill <= KILLS; kill++) {
        awaitMoment(moment);
        bridge.kill();
        log.addAll(bridge.lines());
        log.add("Kill %d of seed %d: %s".formatted(kill, SEED, moment));
        bridge = Program.bridge(home, yaml);
        moment = after(moment);
      }
      awaitTakeover();

      for (Bay bay : steady) {
        client.awaitStatus(bay.name(), "charging");
        assertThat(bay.simulator().lines().stream().skip(established.get(bay)))
            .as("the outlet of %s", bay.name())
            .isNotEmpty()
            .allMatch(outlet -> outlet.contains("live on 3 at 12 A"));
      }
      unplugAll(client);
      assertThat(bridge.terminate()).isZero();
      checkBooks(client);
    } catch (AssertionError | RuntimeException e) {
      Stream.concat(log.stream(), bridge.lines().stream()).forEach(System.out::println);
      throw e;
    }
  }

  private void establishCharges(Client client) throws Exception {
    for (Bay bay : steady) {
      client.awaitStatus(bay.name(), "available");
      client.call(bay.name() + "/command/authorize", "card");
      bay.simulator().type(bay.comes());
    }
    for (Bay bay : steady) {
      client.awaitLast(bay.name() + "/state", "'status':'charging','step':'charging'");
      bay.simulator().awaitLastLine("live on 3 at 12 A");
    }
  }

  /**
   * Never two kills in a row before a takeover, which could add up to the 30 s that end a charge.
   */
  private When after(When last) {
    When[] all = When.values();
    return all[random.nextInt(last == When.STARTING_UP ? 1 : 0, all.length)];
  }

  private void awaitMoment(When moment) throws Exception {
    if (moment != When.STARTING_UP && !log.isEmpty()) {
      awaitTakeover();
    }
    if (moment == When.CARS_COME_OR_GO) {
      for (Bay bay : busy) {
        bay.simulator().type(carsAreThere ? "unplug" : bay.comes());
      }
      carsAreThere = !carsAreThere;
    }
    Thread.sleep(random.nextInt(moment == When.STARTING_UP ? 2500 : 800));
  }

  private void awaitTakeover() {
    for (Bay bay : steady) {
      assertThat(bridge.awaitOutput("The session " + bay.name() + "-1 ")).contains("taken over");
    }
  }

  /** Until the store and the events agree that every session is over. */
  private void unplugAll(Client client) throws IOException {
    for (Bay bay : bays()) {
      bay.simulator().type("unplug");
    }
    for (Bay bay : bays()) {
      var books = new Books(client, bay.name());
      client.awaitLast(bay.name() + "/state", "'session_id':null");
      patiently()
          .untilAsserted(
              () ->
                  assertThat(Store.finishedSessions(home.resolve("data"), bay.name()))
                      .extracting(Session::id)
                      .isEqualTo(books.sessions("session_started"))
                      .isEqualTo(books.sessions("session_ended")));
    }
  }

  private void checkBooks(Client client) {
    for (Bay bay : bays()) {
      List<String> sessions = new Books(client, bay.name()).check();
      System.out.printf("Sessions of %s over %d kills: %d%n", bay.name(), KILLS, sessions.size());
      if (steady.contains(bay)) {
        assertThat(sessions).containsExactly(bay.name() + "-1");
        assertThat(client.each(bay.name() + "/session", "stop_reason"))
            .doesNotContain("interrupted");
      } else {
        assertThat(sessions).as(bay.name()).hasSizeGreaterThan(1);
      }
    }
  }
}
