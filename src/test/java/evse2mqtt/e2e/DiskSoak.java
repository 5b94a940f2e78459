package evse2mqtt.e2e;

import static evse2mqtt.e2e.Program.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.board.yeti.sim.YetiSimulators;
import evse2mqtt.charging.Session;
import evse2mqtt.field.ServedBoard;
import evse2mqtt.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A data directory on a disk that is really full, or really read-only. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "mounts disks of its own")
@Execution(ExecutionMode.CONCURRENT)
class DiskSoak {
  @TempDir private Path home;

  private Program bridge(Mounts mounts, Broker broker, ServedBoard board) throws Exception {
    String evses =
        "evses: {garage: {board: yeti, link: %s, max_current_a: 12}}".formatted(board.device());
    return mounts.run(
        Program.jarCommand(
            List.of(), "run", "--config", Program.configuration(home, broker.yaml() + evses)));
  }

  private static void charge(Client client, ServedBoard board, int amperes) {
    patiently()
        .untilAsserted(() -> assertThat(board.outlet()).contains("live on 3 at " + amperes + " A"));
    client.awaitStatus("garage", "charging");
  }

  @ParameterizedTest
  @ValueSource(strings = {"full", "read-only"})
  void theBridgeStartsAndChargesAndSaysWhatIsWrong(String flaw) throws Exception {
    Path data = home.resolve("data");
    var mounts =
        flaw.equals("full")
            ? new Mounts()
                .disk(data, "size=64k")
                .then("head -c 64k /dev/zero > '" + data + "/ballast'")
            : new Mounts().disk(data, "ro");
    try (var broker = Broker.started();
        var client = new Client(broker.port());
        var board = ServedBoard.start(YetiSimulators.v2());
        var bridge = bridge(mounts, broker, board)) {
      client.awaitStatus("garage", "available");
      board.act("plug", "");
      charge(client, board, 12);

      client.awaitLast("bridge/health", "'store_error':'Cannot write to " + data);

      client.call("garage/command/set_current", "9");
      charge(client, board, 9);
      assertThat(bridge.terminate()).as("%s", bridge.lines()).isZero();
    }
  }

  @Test
  void aDiskThatFillsInMidChargeGetsWhatItMissedOnceThereIsRoom() throws Exception {
    try (var broker = Broker.started();
        var client = new Client(broker.port());
        var board = ServedBoard.start(YetiSimulators.v2());
        var bridge = bridge(new Mounts().disk(home.resolve("data"), "size=1m"), broker, board)) {
      client.awaitStatus("garage", "available");
      board.act("plug", "");
      charge(client, board, 12);
      client.awaitLast("bridge/health", "'store_error':null");
      Path data = Mounts.seenBy(bridge, home.resolve("data"));

      assertThatThrownBy(() -> Files.write(data.resolve("ballast"), new byte[2 << 20]))
          .isInstanceOf(IOException.class);
      client.call("garage/command/set_current/person", "9");

      client.awaitLast("bridge/health", "'store_error':'Cannot write to");
      charge(client, board, 9);
      assertThat(
              client.each("garage/state", "status").stream()
                  .dropWhile(status -> !status.equals("charging")))
          .containsOnly("charging");
      board.act("unplug", "");
      client.awaitLast("garage/session", "unplugged");

      Files.delete(data.resolve("ballast"));

      client.awaitLast("bridge/health", "'store_error':null");
      patiently()
          .untilAsserted(
              () ->
                  assertThat(Store.finishedSessions(data, "garage"))
                      .extracting(Session::id)
                      .containsExactly("garage-1"));
    }
  }
}
