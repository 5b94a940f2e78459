package evse2mqtt.service;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import evse2mqtt.cli.Boards;
import evse2mqtt.config.ConfigReader;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.evse.Command;
import evse2mqtt.evse.Evse;
import evse2mqtt.evse.EvseThread;
import evse2mqtt.evse.Journal;
import evse2mqtt.evse.Request;
import evse2mqtt.link.Link;
import evse2mqtt.mqtt.EvseTopics;
import evse2mqtt.store.Saved;
import evse2mqtt.store.Shelf;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real control threads, whose boards never speak, and a real socket. */
@EnabledOnOs(OS.LINUX)
class WatchdogTest {
  private static final Duration STUCK_AFTER = ofMillis(200);
  private static final Duration BEAT = ofMillis(10);
  private static final Duration MANY_BEATS = BEAT.multipliedBy(25);

  @TempDir private Path directory;
  private final String abstractName = "@evse2mqtt-" + UUID.randomUUID();
  private EvseThread garage;
  private EvseThread carport;
  private Watchdog watchdog;

  @BeforeEach
  void makeThreads() throws ConfigException {
    garage = thread("garage");
    carport = thread("carport");
    watchdog = new Watchdog(List.of(garage, carport), directory, STUCK_AFTER, BEAT);
    garage.start();
  }

  @AfterEach
  void endThreads() {
    watchdog.close();
    garage.shutDown(Duration.ZERO);
    carport.shutDown(Duration.ZERO);
  }

  @Test
  void readyComesOnceEveryThreadHasSteppedAndStoppingComesLast() {
    String path = directory.resolve("notify").toString();
    try (var manager = new ManagerSocket(path)) {
      watchdog.start(Map.of("NOTIFY_SOCKET", path));
      patiently().during(MANY_BEATS).until(manager::heard, List::isEmpty);

      carport.start();
      patiently().until(manager::heard, heard -> heard.size() >= 3);
      watchdog.close();

      assertThat(patiently().until(manager::heard, heard -> heard.contains("STOPPING=1")))
          .startsWith("READY=1", "WATCHDOG=1", "WATCHDOG=1")
          .endsWith("STOPPING=1");
    }
  }

  @Test
  void oneStuckThreadEndsTheFeedingUntilItMovesAgain() {
    var gate = new Semaphore(0);
    try (var manager = new ManagerSocket(abstractName)) {
      carport.start();
      watchdog.start(Map.of("NOTIFY_SOCKET", abstractName));
      patiently().until(manager::heard, heard -> heard.contains("WATCHDOG=1"));

      carport.submit(request((evse, now, reply) -> gate.acquireUninterruptibly()));
      patiently().until(() -> gate.hasQueuedThreads() && !carport.hasSteppedWithin(STUCK_AFTER));
      // One more may have been decided on already.
      int fed = manager.heard().size() + 1;
      patiently().during(MANY_BEATS).until(manager::heard, heard -> heard.size() <= fed);
      assertThat(carport.whereStuck())
          .hasMessageContaining("evse-carport")
          .hasStackTraceContaining("acquireUninterruptibly");

      gate.release();
      patiently().until(manager::heard, heard -> heard.size() > fed);
    } finally {
      gate.release();
    }
  }

  @Test
  void readyIsNotLostOnAManagerThatCannotBeReachedAtFirst() {
    carport.start();
    watchdog.start(Map.of("NOTIFY_SOCKET", abstractName));
    patiently().during(MANY_BEATS).until(() -> carport.hasSteppedWithin(ofSeconds(60)));

    try (var manager = new ManagerSocket(abstractName)) {
      assertThat(patiently().until(manager::heard, heard -> !heard.isEmpty()))
          .startsWith("READY=1");
    }
  }

  private static ConditionFactory patiently() {
    return await().atMost(ofSeconds(60)).pollInterval(BEAT);
  }

  private static Request request(Command command) {
    var wording = new Request.Wording("hang", "test", new JsonObject());
    return new Request(command, Request.Precedence.ORDINARY, 1, wording, answer -> {});
  }

  private static EvseThread thread(String name) throws ConfigException {
    EvseConfig config =
        new ConfigReader(Boards.ALL, Map.of())
            .readRecorded(
                name, "evses: {%s: {board: yeti, link: sim, max_current_a: 16}}".formatted(name));
    Link link = Link.NONE;
    var topics = new EvseTopics("base", name, message -> {});
    var outputs = new Evse.Outputs(topics, Shelf.NONE, Journal.NONE, setpoint -> {});
    return new EvseThread(name, Evse.of(config, link, Saved.BLANK, outputs), link);
  }
}
