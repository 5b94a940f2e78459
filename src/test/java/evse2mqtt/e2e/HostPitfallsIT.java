package evse2mqtt.e2e;

import static evse2mqtt.e2e.Program.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.board.yeti.sim.YetiSimulators;
import evse2mqtt.field.ServedBoard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Ways in which ports, disks and signals have tripped other chargers, each by its name. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "simulate makes pseudo-terminals only on Linux")
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class HostPitfallsIT {
  @TempDir private Path home;

  @Test
  @DisplayName("usb-unplug")
  void usbUnplugTakesOneEvseOfflineUntilItsNameLeadsToABoardAgain() throws Exception {
    Path device = home.resolve("tty");
    String tcp = "tcp://127.0.0.1:" + Broker.freePort();
    String evses =
        """
        evses:
          serial: {board: yeti, link: "%s", max_current_a: 16}
          network: {board: yeti, link: "%s", max_current_a: 16}
          other: {board: yeti, link: sim, max_current_a: 16}
        """;
    try (var broker = Broker.started();
        var client = new Client(broker.port());
        var bridge = Program.bridge(home, broker.yaml() + evses.formatted(device, tcp));
        var replugged = ServedBoard.start(YetiSimulators.v2())) {
      client.awaitLast("serial/state", "does not exist");
      client.awaitLast("network/state", "cannot be reached");
      client.call("other/sim/plug", "");
      client.awaitStatus("other", "charging");

      try (var serial = Program.simulator("yeti", device);
          var network = Program.simulator("yeti-v1", tcp)) {
        client.awaitLast("serial/telemetry", "'power_w':0");
        client.awaitStatus("network", "available");
        assertThat(serial.terminate() + network.terminate()).isZero();
      }
      for (String evse : List.of("serial", "network")) {
        client.awaitLast(evse + "/state", "'reason':'link_down'");
        client.awaitLast(evse + "/availability", "offline");
        client.awaitLast(evse + "/telemetry", "'power_w':null");
      }

      // It has been there all along, so it has another device number.
      Files.createSymbolicLink(device, replugged.device());
      try (var network = Program.simulator("yeti-v1", tcp)) {
        client.awaitStatus("serial", "available");
        client.awaitStatus("network", "available");
        assertThat(terminalsOpenIn(bridge)).containsExactly(replugged.device());

        network.type("fault silence");
        client.awaitLast("network/state", "'reason':'board_silent'");
      }
      assertThat(
              client.each("other/state", "status").stream()
                  .dropWhile(status -> !status.equals("charging")))
          .containsOnly("charging");
    }
  }

  private static List<Path> terminalsOpenIn(Program program) throws IOException {
    var terminals = new ArrayList<Path>();
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + program.pid() + "/fd"))) {
      for (Path descriptor : descriptors.toList()) {
        try {
          terminals.add(Files.readSymbolicLink(descriptor));
        } catch (NoSuchFileException e) {
          // It was closed meanwhile.
        }
      }
    }
    return terminals.stream().filter(target -> target.startsWith("/dev/pts")).toList();
  }

  @Test
  @DisplayName("native-lib")
  void nativeLibIsLoadedFromWhereverItMayRunAndOnlyForASerialBoard() throws Exception {
    Path temp = home.resolve("tmp");
    List<String> locked = List.of("-Djava.io.tmpdir=" + temp, "-Duser.home=" + temp);
    Mounts hardened = new Mounts().disk(temp, "noexec").disk(Path.of("/dev/shm"), "noexec");
    try (var broker = Broker.started();
        var client = new Client(broker.port());
        var board = ServedBoard.start(YetiSimulators.v2())) {
      String yaml = broker.yaml() + "evses: {garage: {board: yeti, link: '%s', max_current_a: 16}}";
      String serial = yaml.formatted(board.device());

      try (var bridge = hardened.run(run(locked, home, serial))) {
        client.awaitStatus("garage", "available");
      }

      // Now the data directory forbids it too.
      hardened.disk(home.resolve("data"), "noexec");
      try (var bridge = hardened.run(run(locked, home, serial))) {
        assertThat(bridge.exitStatus()).isOne();
        assertThat(bridge.lines())
            .singleElement()
            .asString()
            .contains(temp + " is mounted noexec", "-Djava.io.tmpdir");
      }
      try (var bridge = hardened.run(run(locked, home, yaml.formatted("sim")))) {
        bridge.awaitOutput("Connected to");
      }
    }
  }

  private static List<String> run(List<String> javaOptions, Path home, String yaml)
      throws IOException {
    return Program.jarCommand(javaOptions, "run", "--config", Program.configuration(home, yaml));
  }

  @Test
  @DisplayName("shutdown-race")
  void shutdownRaceIsWonByTheLastBytesToTheBoardAndOfflineComesAfterThem() throws Exception {
    String evses =
        """
        evses:
          old: {board: yeti, link: "%s", max_current_a: 16}
          new: {board: yeti, link: "%s", max_current_a: 16}
        """;
    try (var broker = Broker.started();
        var client = new Client(broker.port());
        var first = ServedBoard.start(YetiSimulators.v1());
        var second = ServedBoard.start(YetiSimulators.v2());
        var bridge =
            Program.bridge(
                home, broker.yaml() + evses.formatted(first.device(), second.device()))) {
      Map<String, ServedBoard> boards = Map.of("old", first, "new", second);
      boards.forEach(
          (evse, board) -> {
            client.awaitStatus(evse, "available");
            board.act("plug", "simplified");
          });
      boards.keySet().forEach(evse -> client.awaitStatus(evse, "charging"));

      bridge.signal("TERM");

      client.awaitLast("bridge/availability", "offline");
      assertThat(boards.values()).allMatch(board -> board.outlet().contains("dead"));
      assertThat(bridge.exitStatus()).as("1 would be the time limit").isZero();
      boards.forEach(
          (evse, board) -> {
            patiently()
                .untilAsserted(
                    () ->
                        assertThat(board.outlet())
                            .isEqualTo("car attached, pilot +12 V, dead, unlocked"));
            assertThat(client.payloads(evse + "/availability")).endsWith("online", "offline");
            assertThat(client.each(evse + "/session", "stop_reason")).endsWith("shutdown");
            assertThat(client.each(evse + "/event", "type"))
                .containsExactly("plugged", "session_started", "session_ended");
          });
    }
  }
}
