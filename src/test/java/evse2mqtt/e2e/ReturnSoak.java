package evse2mqtt.e2e;

import static evse2mqtt.e2e.Program.patiently;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The bridge comes back to its broker. Each test prints how long that took, from the broker's
 * return to an answered command; {@code BackoffTest} holds the waits that this is made of.
 */
@Execution(ExecutionMode.CONCURRENT)
class ReturnSoak {
  private static final String GARAGE =
      "evses: {garage: {board: yeti, link: sim, max_current_a: 16}}";

  @TempDir private Path home;

  private static void awaitReturn(String story, Broker broker) throws Exception {
    long since = System.nanoTime();
    try (var client = new Client(broker.port())) {
      patiently()
          .pollInterval(ofMillis(100))
          .until(
              () -> {
                client.tell("garage/command/set_current/probe", "9");
                return client.each("garage/result", "command").contains("set_current");
              });
      System.out.printf("Back after %.1f s: %s%n", (System.nanoTime() - since) / 1e9, story);
      client.awaitLast("garage/state", "'source':'probe'");
      client.awaitLast("bridge/availability", "online");
    }
  }

  @ParameterizedTest
  @CsvSource({"FROZEN, 60", "KILLED, 15", "FROZEN, 3", "FROZEN, 9"})
  void afterAnOutage(Outage outage, int seconds) throws Exception {
    try (var broker = Broker.started();
        var bridge = Program.bridge(home, broker.yaml() + GARAGE)) {
      bridge.awaitOutput("Connected to");
      outage.begin(broker);
      TimeUnit.SECONDS.sleep(seconds);
      outage.end(broker);

      awaitReturn("broker " + outage + " for " + seconds + " s", broker);
    }
  }

  @Test
  void afterStartingWithoutIt() throws Exception {
    try (var broker = new Broker(Broker.KIND);
        var bridge = Program.bridge(home, broker.yaml() + GARAGE)) {
      bridge.awaitOutput("Cannot connect to " + broker.url());

      awaitReturn("broker absent at the start", broker.start());
    }
  }

  @Test
  void afterEachOfManyRestarts() throws Exception {
    try (var broker = Broker.started();
        var bridge = Program.bridge(home, broker.yaml() + GARAGE)) {
      bridge.awaitOutput("Connected to");
      for (int restart = 1; restart <= 8; restart++) {
        broker.close();
        awaitReturn("restart " + restart + " in a row", broker.start());
      }
    }
  }

  /** The embedded broker does; Mosquitto 2.0.11 just hangs up. */
  @Test
  void onlyLaterIfTheBrokerSaysThatATwinHasTakenOver() throws Exception {
    try (var broker = new Broker(Broker.Kind.EMBEDDED).start();
        var bridge = Program.bridge(home, "bridge_id: twin\n" + broker.yaml() + GARAGE)) {
      long evictedAt = 0;
      for (int eviction = 1; eviction <= 5; eviction++) {
        bridge.awaitOutput("Connected to", eviction);
        evictedAt = System.nanoTime();
        Client.evict("evse2mqtt-twin", broker.port());
      }
      bridge.awaitOutput("Connected to", 6);

      assertThat(Duration.ofNanos(System.nanoTime() - evictedAt)).isGreaterThan(ofSeconds(8));
    }
  }
}
