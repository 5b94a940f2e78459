package evse2mqtt.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.board.yeti.sim.YetiSimulators;
import evse2mqtt.field.ServedBoard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Two processes that want one board. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "links are claimed only on Linux")
@Execution(ExecutionMode.CONCURRENT)
class SecondBridgeIT {
  private static final String REFUSAL = " is in use by another evse2mqtt on this host";

  @TempDir private Path home;

  private Program bridge(String name, Broker broker, String settings) throws IOException {
    return Program.bridge(
        home.resolve(name),
        "mqtt: {url: '%s', base_topic: evse2mqtt/%s}\nevses: {garage: {%s}}"
            .formatted(broker.url(), name, settings));
  }

  private static void assertRefused(Program program, Object link) throws InterruptedException {
    try (program) {
      assertThat(program.exitStatus()).isOne();
      assertThat(program.lines()).singleElement().asString().startsWith(link + REFUSAL);
    }
  }

  @Test
  void aSerialPortIsRefusedUnderAnyNameUntilItsHolderIsKilled() throws Exception {
    try (var broker = Broker.started();
        var client = new Client(broker.port());
        var board = ServedBoard.start(YetiSimulators.v2());
        var first =
            bridge("first", broker, "board: yeti, max_current_a: 16, link: " + board.device())) {
      Path alias = Files.createSymbolicLink(home.resolve("alias"), board.device());
      client.awaitStatus("first/garage", "available");

      assertRefused(
          bridge("second", broker, "board: yeti, listen_only: true, link: " + alias), alias);
      assertRefused(Program.jar("commission", "--link", alias.toString()), alias);

      first.kill();
      try (var second =
          bridge("second", broker, "board: yeti, max_current_a: 16, link: " + alias)) {
        client.awaitStatus("second/garage", "available");
      }
    }
  }

  @Test
  void aPistolOnABusIsRefusedEvenWhileTheBusIsDown() throws Exception {
    String bus = "socketcand://127.0.0.1:" + Broker.freePort() + "/can0";
    String pistol =
        "board: advantics, output: ac, max_current_a: 16, pistol: 2, link: '" + bus + "'";
    try (var broker = Broker.started();
        var first = bridge("first", broker, pistol)) {
      first.awaitOutput("Connected to");

      assertRefused(bridge("second", broker, pistol), "Pistol 2 on " + bus);
    }
  }
}
