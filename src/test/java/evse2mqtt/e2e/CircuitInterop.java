package evse2mqtt.e2e;

import static evse2mqtt.e2e.Program.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.board.yeti.sim.YetiSimulators;
import evse2mqtt.field.ServedBoard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Two bridges on one fuse of 20 A. The boards outlive them, and their outlets are the judge. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "pseudo-terminals are made only on Linux")
@Execution(ExecutionMode.CONCURRENT)
class CircuitInterop {
  private static final String HOUSE = "main/circuit/house/state";

  @TempDir private Path home;
  private final DoubleAccumulator highestA = new DoubleAccumulator(Math::max, 0);
  private final ScheduledExecutorService ammeter = Executors.newSingleThreadScheduledExecutor();
  private Broker broker;
  private Client client;
  private ServedBoard garage;
  private ServedBoard barn;
  private Program main;
  private Program other;

  @BeforeEach
  void start() throws Exception {
    broker = new Broker(Broker.Kind.MOSQUITTO).start();
    client = new Client(broker.port());
    garage = ServedBoard.start(YetiSimulators.v2());
    barn = ServedBoard.start(YetiSimulators.v2());
    startMain();
    startOther();
    client.awaitLast(HOUSE, "'reserved_a':[6.0,6.0,6.0],'meter'");
    ammeter.scheduleWithFixedDelay(
        () -> highestA.accumulate(load(garage) + load(barn)), 0, 10, TimeUnit.MILLISECONDS);
  }

  @AfterEach
  void stop() throws Exception {
    ammeter.shutdownNow();
    for (AutoCloseable part : new AutoCloseable[] {main, other, client, broker, garage, barn}) {
      if (part != null) {
        part.close();
      }
    }
    assertThat(highestA.get()).isBetween(19.9, 20.0);
  }

  private Program bridge(String name, String evse, ServedBoard board, String more)
      throws IOException {
    return Program.bridge(
        home.resolve(name),
        """
        mqtt: {url: '%s', base_topic: evse2mqtt/%s}
        evses: {%s: {board: yeti, link: %s, max_current_a: 16, connector: tethered}}
        """
                .formatted(broker.url(), name, evse, board.device())
            + more);
  }

  private void startMain() throws IOException {
    main =
        bridge(
            "main",
            "garage",
            garage,
            """
            remote_evses: {barn: {topic: evse2mqtt/other/barn, max_current_a: 16, fallback_current_a: 6}}
            circuits: {house: {max_current_a: 20, evses: [garage, barn]}}
            """);
  }

  private void startOther() throws IOException {
    other = bridge("other", "barn", barn, "");
  }

  /** What is offered, or still drawn. */
  private static double load(ServedBoard board) {
    return Math.max(drawn(board), 0.6 * figure(board, "pilot ([\\d.]+) %"));
  }

  private static double drawn(ServedBoard board) {
    return figure(board, "at (\\d+) A");
  }

  private static double figure(ServedBoard board, String pattern) {
    Matcher found = Pattern.compile(pattern).matcher(board.outlet());
    return found.find() ? Double.parseDouble(found.group(1)) : 0;
  }

  private void awaitDrawn(int garageA, int barnA) {
    patiently()
        .untilAsserted(
            () ->
                assertThat(Stream.of(garage, barn).map(board -> (int) drawn(board)))
                    .containsExactly(garageA, barnA));
  }

  @Test
  void aDeadBridgesShareIsNotHandedOnAndTheOwnEvsesNeedNoBroker() throws Exception {
    barn.act("plug", "");
    awaitDrawn(0, 16);

    other.kill();
    garage.act("plug", "");
    client.awaitLast(HOUSE, "'status':'unreachable'");
    awaitDrawn(0, 16);
    startOther();
    awaitDrawn(10, 10);

    broker.close();
    main.awaitOutput("Lost ");
    garage.act("unplug", "");
    main.awaitOutput("garage is available", 2);
    garage.act("plug", "");
    awaitDrawn(10, 10);

    barn.act("unplug", "");
    broker.start();
    awaitDrawn(14, 0);
  }

  @Test
  void theOtherBridgeFallsBackIntoRoomThatWasLeftForIt() throws Exception {
    garage.act("plug", "");
    awaitDrawn(14, 0);

    main.kill();
    barn.act("plug", "");
    awaitDrawn(14, 6);
    client.awaitLast("other/barn/state", "'lapsed':true");

    startMain();
    awaitDrawn(10, 10);
  }
}
