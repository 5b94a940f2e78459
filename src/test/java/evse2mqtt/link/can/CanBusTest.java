package evse2mqtt.link.can;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import evse2mqtt.link.Connection;
import evse2mqtt.link.Link;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class CanBusTest {
  private final AtomicLong clock = new AtomicLong();
  private final List<ScriptedConnection> connections = new CopyOnWriteArrayList<>();
  private final CanBus bus = new CanBus("bus", this::connect, clock::get);
  private final Link one = bus.port(1);
  private final Link two = bus.port(2);
  private volatile boolean absent;

  private Connection connect() throws IOException {
    if (absent) {
      throw new IOException("Absent.");
    }
    var connection = new ScriptedConnection();
    connections.add(connection);
    return connection;
  }

  private ScriptedConnection wire() {
    return connections.get(connections.size() - 1);
  }

  private static Heard opened(Link port) {
    Heard heard = Heard.on(port);
    heard.awaitCalls("opened");
    return heard;
  }

  private void awaitSent(String... frames) {
    await().untilAsserted(() -> assertThat(wire().frames()).containsExactly(frames));
  }

  private void wedgeWith(String frame) {
    wire().wedged = true;
    one.send(Heard.records(frame));
    await().until(() -> wire().writing);
  }

  @AfterEach
  void close() {
    one.close();
    two.close();
  }

  @Test
  void portsShareOneConnectionAndHearOnlyTheirPistol() {
    Heard first = opened(one);
    Heard late = opened(two);

    wire().supply(Heard.records("0206B000#01", "1106B000#02", "0106B000#03", "0206B000#04"));
    one.send(Heard.records("01063000#01"));
    two.send(Heard.records("02063000#02", "02063000#03"));

    first.awaitCalls("opened", "0106B000#03");
    late.awaitCalls("opened", "0206B000#01", "0206B000#04");
    awaitSent("01063000#01", "02063000#02", "02063000#03");
    assertThat(connections).hasSize(1);
  }

  @Test
  void everyPortHearsOfALossAndOfTheReturn() {
    Heard first = opened(one);
    absent = true;
    wire().unplugged = true;
    await().until(() -> first.calls().contains("lost: Absent."));
    one.send(Heard.records("01063000#01"));
    Heard late = Heard.on(two);
    await().until(() -> late.calls().contains("lost: Absent."));

    absent = false;
    await().until(() -> late.calls().contains("opened"));
    one.send(Heard.records("01063000#02"));

    awaitSent("01063000#02");
    await()
        .untilAsserted(
            () ->
                assertThat(first.calls())
                    .startsWith("opened", "lost: Unplugged.")
                    .endsWith("opened"));
  }

  @Test
  void theLastPortFlushesAndClosesAndANewOneOpensAgain() {
    opened(one);
    opened(two);
    one.close();
    one.send(Heard.records("01063000#01"));
    two.send(Heard.records("02063000#02"));
    two.close();

    await().until(() -> wire().closed);
    awaitSent("02063000#02");

    Link again = bus.port(1);
    opened(again);
    again.close();
    assertThat(connections).hasSize(2);
  }

  @Test
  void aSilentPistolDoesNotReopenABusThatOthersHear() {
    opened(one);
    Heard other = opened(two);
    clock.addAndGet(SECONDS.toNanos(60));
    wire().supply(Heard.records("0206B000#01"));
    other.awaitCalls("opened", "0206B000#01");

    one.reopen();

    wire().supply(Heard.records("0206B000#02"));
    wire().supply(Heard.records("0206B000#03"));
    other.awaitCalls("opened", "0206B000#01", "0206B000#02", "0206B000#03");
  }

  @Test
  void aSilentBusIsReopenedButNotAgainAtOnce() {
    Heard heard = opened(one);
    clock.addAndGet(SharedLink.SILENT_NANOS);
    one.reopen();
    heard.awaitCalls("opened", "opened");

    clock.addAndGet(SharedLink.BETWEEN_REOPENS_NANOS - 1);
    one.reopen();
    wire().supply(Heard.records("0106B000#01"));
    wire().supply(Heard.records("0106B000#02"));
    heard.awaitCalls("opened", "opened", "0106B000#01", "0106B000#02");

    clock.addAndGet(SharedLink.SILENT_NANOS);
    one.reopen();
    await().until(() -> connections.size() == 3);
  }

  @Test
  void framesThatWentStaleBehindASlowWriteAreDropped() {
    opened(one);
    wedgeWith("01063000#01");
    one.send(Heard.records("01063000#02"));
    clock.addAndGet(1);
    one.send(Heard.records("01063000#03"));
    clock.addAndGet(QueuedConnection.STALE_NANOS - 1);
    one.send(Heard.records("01063000#04"));

    wire().wedged = false;

    awaitSent("01063000#01", "01063000#03", "01063000#04");
  }

  @Test
  void aFullQueueDropsItsOldest() {
    opened(one);
    wedgeWith("01063000#");
    List<String> flood = IntStream.range(0, 1000).mapToObj("01063000#%04X"::formatted).toList();
    flood.forEach(frame -> one.send(Heard.records(frame)));

    wire().wedged = false;

    awaitSent(
        Stream.concat(
                Stream.of("01063000#"), flood.stream().skip(1000 - QueuedConnection.MAX_WAITING))
            .toArray(String[]::new));
  }

  @Test
  void nothingIsHandedToACongestedConnection() {
    opened(one);
    wire().congested = true;
    one.send(Heard.records("01063000#01"));
    await().until(() -> wire().congestionChecks.get() > 1);
    clock.addAndGet(QueuedConnection.STALE_NANOS);
    one.send(Heard.records("01063000#02"));

    wire().congested = false;

    awaitSent("01063000#02");
  }

  @Test
  void aWriteThatStaysStuckEndsInAReconnect() {
    Heard heard = opened(one);
    wedgeWith("01063000#01");
    clock.addAndGet(QueuedConnection.STUCK_NANOS);
    one.send(Heard.records("01063000#02"));

    heard.awaitCalls(
        "opened",
        "lost: bus has stopped taking frames; check the adapter or server, and the way to it.",
        "opened");
    one.send(Heard.records("01063000#03"));
    awaitSent("01063000#03");
  }

  @Test
  void aFailedWriteEndsInAReconnect() {
    Heard heard = opened(one);
    wire().refusesWrites = true;

    one.send(Heard.records("01063000#01"));

    heard.awaitCalls("opened", "lost: Refused.", "opened");
  }

  @Test
  void closingGivesUpOnAStuckWrite() {
    opened(one);
    wedgeWith("01063000#01");

    one.close();

    await().until(() -> wire().closed);
  }

  @Test
  void aBlockedListenerStarvesNobodyAndIsToldOfItsGap() {
    var gate = new Semaphore(0);
    var blocked =
        new Heard() {
          @Override
          public void received(byte[] records) {
            gate.acquireUninterruptibly();
            super.received(records);
          }
        };
    one.start(blocked);
    Heard other = opened(two);
    wire().supply(Heard.records("0106B000#01"));
    await().until(gate::hasQueuedThreads);

    for (int i = 0; i < ListenerQueue.MAX_WAITING; i++) {
      wire().supply(Heard.records("0106B000#02"));
    }
    wire().supply(Heard.records("0106B000#03"));
    wire().supply(Heard.records("0206B000#04"));
    other.awaitCalls("opened", "0206B000#04");

    gate.release(2);
    blocked.awaitCalls(
        "opened",
        "0106B000#01",
        "lost: Frames came faster than they were handled; check the load on this computer.",
        "opened",
        "0106B000#03");
  }

  @Test
  void impossiblePistolsAndBitRatesAreRefused() {
    assertThatThrownBy(() -> bus.port(32)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> bus.port(-1)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(
            () ->
                new CanBus(
                    CanAddress.parse("slcan:/unused"),
                    1,
                    Path.of("unused"),
                    UnaryOperator.identity()))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
