package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import evse2mqtt.mqtt.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A charge, a fault and a reboot of each board: the built jar, a real port and a real broker. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "simulate makes pseudo-terminals only on Linux")
@Tag("slow")
class BoardsIT {
  @TempDir private Path home;

  /** One EVSE's simulator, and the ways to drive and watch it. */
  private record Bay(String name, Program simulator, Client client) {
    void type(String action, String outlet) throws IOException {
      simulator.type(action, outlet);
    }

    void awaitState(String text) {
      client.awaitLast(name + "/state", text);
    }

    void awaitStatus(String status) {
      client.awaitStatus(name, status);
    }

    void command(String command, String value) throws Exception {
      assertThat(client.call(name + "/command/" + command, value).toString())
          .contains("\"applied\"");
    }

    void awaitReboot() {
      await()
          .atMost(Program.PATIENCE)
          .until(
              () ->
                  client.payloads(name + "/event").stream()
                      .anyMatch(event -> event.contains("board_rebooted")));
    }
  }

  private Program simulator(String board, String link, String... more) throws IOException {
    return Program.jar(
        Stream.concat(
                Stream.of("simulate", "--board", board, "--link", link, "--no-cars"),
                Stream.of(more))
            .toArray(String[]::new));
  }

  /** The boards go side by side, because each spends most of its time waiting. */
  @Test
  void eachBoardChargesFaultsAndRebootsAndItsCaptureReplays() throws Exception {
    String tcp = "tcp://127.0.0.1:" + Broker.freePort();
    try (var broker = Broker.started();
        var client = new Client(broker.port());
        var kit = simulator("adi-acevse", home + "/adi");
        var serial = simulator("ctrl22", home + "/ctrl22");
        var network = simulator("ctrl22-denying", tcp);
        var controller =
            simulator("charge-control-y", home + "/mcs", "--reset-file", home + "/reset")) {
      Stream.of(kit, serial, network, controller)
          .forEach(program -> program.awaitOutput("A simulated"));
      String yaml =
          """
          mqtt: {url: "%s"}
          evses:
            adi: {board: adi-acevse, link: HOME/adi, max_current_a: 16, connector: tethered, capture_file: adi.capture}
            serial: {board: ctrl22, link: HOME/ctrl22, max_current_a: 16, capture_file: serial.capture}
            network: {board: ctrl22, link: "%s", max_current_a: 16, capture_file: network.capture}
            mcs: {board: charge-control-y, link: HOME/mcs, reset_command: [touch, HOME/reset], capture_file: mcs.capture}
          """;
      try (var bridge =
          Program.bridge(
              home, yaml.formatted(broker.url(), tcp).replace("HOME", home.toString()))) {
        sideBySide(
            () -> adi(new Bay("adi", kit, client)),
            () -> ctrl22(new Bay("serial", serial, client)),
            () -> ctrl22(new Bay("network", network, client)),
            () -> chargeControlY(new Bay("mcs", controller, client)));

        assertThat(bridge.terminate()).isZero();
      }
      Stream.of(kit, serial, network).forEach(program -> program.awaitLastLine("dead"));
      controller.awaitLastLine("HV-ready open");
      client.awaitLast("bridge/availability", "offline");
      for (String evse : List.of("adi", "serial", "network", "mcs")) {
        assertReplays(evse, client);
      }
    }
  }

  private interface Story {
    void run() throws Exception;
  }

  private static void sideBySide(Story... stories) throws Exception {
    var threads = Executors.newCachedThreadPool();
    try {
      for (var told :
          threads.invokeAll(
              Stream.of(stories)
                  .<Callable<Void>>map(
                      story ->
                          () -> {
                            story.run();
                            return null;
                          })
                  .toList())) {
        told.get();
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private static void adi(Bay bay) throws Exception {
    bay.awaitStatus("available");
    bay.command("set_current", "12");
    bay.type("plug", "live on 3 at 12 A");
    bay.client().awaitLast("adi/telemetry", "'power_w':82");

    bay.type("fault rcd", "dead");
    bay.awaitState("rcd_tripped");
    bay.simulator().type("repair");
    bay.simulator().type("unplug");
    bay.awaitStatus("available");
    bay.client().awaitLast("adi/session", "'stop_reason':'unplugged'");

    bay.type("plug", "live on 3 at 12 A");
    bay.type("reboot", "dead");
    bay.awaitReboot();
    bay.simulator().awaitLastLine("live on 3 at 12 A");
  }

  private static void ctrl22(Bay bay) throws Exception {
    bay.awaitState("'reason':'waiting_for_button'");
    bay.command("set_current", "12");
    bay.type("arrive", "live on 3 at 12 A, locked");
    bay.client().awaitLast(bay.name() + "/telemetry", "'power_w':82");

    bay.type("glitch brownout", "dead");
    bay.awaitState("supply_failing");
    bay.simulator().type("reboot");
    bay.awaitState("'reason':'waiting_for_button'");
    bay.client().awaitLast(bay.name() + "/session", "'stop_reason':'ended_by_board'");

    bay.type("button", "live on 3 at 12 A, locked");
    bay.type("full", "dead");
    bay.awaitStatus("finishing");
    bay.type("button", "unlocked");
  }

  private static void chargeControlY(Bay bay) throws Exception {
    bay.awaitStatus("available");
    bay.client().awaitLast("mcs/info", "R7FA2E1A72DFL");
    bay.type("plug", "HV-ready closed");
    bay.awaitStatus("charging");
    bay.command("stop", "PRESS");
    bay.awaitState("'step':'stop_requested'");
    bay.type("full", "NotReady");
    bay.type("unplug", "no vehicle");
    bay.awaitStatus("available");

    bay.type("plug", "HV-ready closed");
    bay.type("fault emergency_input", "safe state");
    bay.awaitState("emergency_input");
    bay.simulator().type("repair");
    bay.simulator().type("unplug");
    bay.awaitReboot();
    bay.awaitStatus("available");
    bay.type("plug", "HV-ready closed");
  }

  private void assertReplays(String evse, Client client) throws Exception {
    try (var replay = Program.jar("replay", home.resolve(evse + ".capture").toString())) {
      assertThat(replay.exitStatus()).isZero();
      assertThat(replay.lines()).as("No warning").allMatch(line -> line.startsWith("{"));
      List<JsonObject> replayed =
          changes(
              replay.lines().stream()
                  .map(Json::object)
                  .filter(line -> line.get("topic").getAsString().equals("state"))
                  .map(line -> line.getAsJsonObject("payload")));
      // Of the states before the broker was connected, only the newest is published.
      List<JsonObject> live = changes(client.payloads(evse + "/state").stream().map(Json::object));

      assertThat(live).hasSizeGreaterThan(8);
      assertThat(replayed).endsWith(live.toArray(JsonObject[]::new));
    }
  }

  private static List<JsonObject> changes(Stream<JsonObject> states) {
    var changes = new ArrayList<JsonObject>();
    states.forEach(
        state -> {
          state.remove("at");
          if (changes.isEmpty() || !changes.get(changes.size() - 1).equals(state)) {
            changes.add(state);
          }
        });
    return changes;
  }
}
