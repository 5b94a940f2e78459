package evse2mqtt.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static org.awaitility.Awaitility.await;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import evse2mqtt.link.ScratchDirectory;
import evse2mqtt.mqtt.EmbeddedBroker;
import evse2mqtt.service.ManagerSocket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** A Mosquitto, a client of it, a directory, and all that one part has started. */
final class Lab implements AutoCloseable {
  record Message(String topic, byte[] payload) {
    String text() {
      return new String(payload, UTF_8);
    }
  }

  private static final Path UNIT = Path.of("systemd/evse2mqtt.service");

  final Map<String, String> environment = new HashMap<>();
  final Stamps<Message> heard = new Stamps<>();
  final int port = EmbeddedBroker.freePort(0);
  final Child broker;

  private final int haste;

  /** Beside the jar, since the temporary directory may be in RAM, where no store belongs. */
  private final ScratchDirectory scratch =
      new ScratchDirectory(
          Files.createTempDirectory(Path.of("target").toAbsolutePath(), "benchmark"));

  private final Deque<AutoCloseable> started = new ArrayDeque<>();
  private Mqtt5AsyncClient client;

  /**
   * @param haste by which every count and duration is divided
   */
  Lab(int haste) throws IOException {
    this.haste = haste;
    Path config =
        Files.writeString(
            newDirectory().resolve("mosquitto.conf"),
            "listener %d 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\n".formatted(port));
    broker = start(List.of("mosquitto", "-c", config.toString()), config.getParent());
    until(() -> Files.readString(config.resolveSibling("log")).contains(" running"));
    listenAsManager();
  }

  int scaled(int count) {
    return Math.max(1, count / haste);
  }

  Path newDirectory() throws IOException {
    return Files.createTempDirectory(scratch.path(), "");
  }

  Child start(List<String> command, Path home) throws IOException {
    return closedAtTheEnd(new Child(command, environment, home.resolve("log")));
  }

  /** As the unit starts it: at its priority, where this user may, and with a manager to notify. */
  Child serve(List<String> command, Path home) throws IOException {
    String nice =
        Files.readAllLines(UNIT).stream()
            .filter(line -> line.startsWith("Nice="))
            .findFirst()
            .orElseThrow()
            .substring("Nice=".length());
    return start(Stream.concat(Stream.of("nice", "-n", nice), command.stream()).toList(), home);
  }

  private void listenAsManager() {
    String name = "@evse2mqtt-benchmark-" + port;
    ManagerSocket manager = closedAtTheEnd(new ManagerSocket(name));
    var clock = Executors.newSingleThreadScheduledExecutor();
    clock.scheduleAtFixedRate(manager::heard, 1, 1, TimeUnit.SECONDS);
    closedAtTheEnd(clock::shutdownNow);
    environment.put("NOTIFY_SOCKET", name);
  }

  <T extends AutoCloseable> T closedAtTheEnd(T thing) {
    started.push(thing);
    return thing;
  }

  void subscribe(String filter) {
    client()
        .subscribeWith()
        .topicFilter(filter)
        .qos(MqttQos.AT_LEAST_ONCE)
        .callback(
            message -> {
              long at = System.nanoTime();
              heard.pass(
                  new Message(message.getTopic().toString(), message.getPayloadAsBytes()), at);
            })
        .send()
        .join();
  }

  /** Returns when it was handed to the client. */
  long publish(String topic, byte[] payload) {
    var message = client().publishWith().topic(topic).qos(MqttQos.AT_LEAST_ONCE).payload(payload);
    long at = System.nanoTime();
    message.send();
    return at;
  }

  private Mqtt5AsyncClient client() {
    if (client == null) {
      client = Floor.connect(port);
      closedAtTheEnd(client::disconnect);
    }
    return client;
  }

  static void until(Callable<Boolean> condition) {
    await().atMost(ofMinutes(2)).pollInterval(ofMillis(10)).pollInSameThread().until(condition);
  }

  static void pause(Duration time) {
    long end = System.nanoTime() + time.toNanos();
    while (System.nanoTime() < end) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
  }

  @Override
  public void close() throws Exception {
    for (AutoCloseable thing : started) {
      thing.close();
    }
    scratch.close();
  }
}
