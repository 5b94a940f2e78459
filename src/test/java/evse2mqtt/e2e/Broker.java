package evse2mqtt.e2e;

import evse2mqtt.mqtt.EmbeddedBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.images.builder.Transferable;

/** A real broker: Mosquitto from the PATH, else in a container, else the embedded one. */
final class Broker implements AutoCloseable {
  enum Kind {
    MOSQUITTO,
    TESTCONTAINERS,
    EMBEDDED
  }

  static final Kind KIND = choose();

  private static final String OPEN = "allow_anonymous true\nset_tcp_nodelay true\n";

  private final Kind kind;
  private final int port;
  private AutoCloseable running;

  /** Not yet started. It keeps its port across restarts, and nothing else. */
  Broker(Kind kind) {
    this.kind = kind;
    port = freePort();
  }

  static Broker started() throws Exception {
    return new Broker(KIND).start();
  }

  static int freePort() {
    try {
      return EmbeddedBroker.freePort(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Kind choose() {
    String forced = System.getProperty("test.broker", "auto");
    Kind kind;
    if (!forced.equals("auto")) {
      kind = Kind.valueOf(forced.toUpperCase(Locale.ROOT));
    } else if (Program.isOnPath("mosquitto")) {
      kind = Kind.MOSQUITTO;
    } else {
      kind =
          DockerClientFactory.instance().isDockerAvailable() ? Kind.TESTCONTAINERS : Kind.EMBEDDED;
    }
    System.out.println(
        "Test broker: " + kind.name().toLowerCase(Locale.ROOT) + " (test.broker=" + forced + ")");
    return kind;
  }

  Broker start() throws Exception {
    running =
        switch (kind) {
          case MOSQUITTO -> mosquitto("listener " + port + " 127.0.0.1\n" + OPEN);
          case TESTCONTAINERS -> container();
          case EMBEDDED -> EmbeddedBroker.start(port);
        };
    return this;
  }

  static Program mosquitto(String config) throws IOException {
    Path file = Files.createTempFile(Path.of("target"), "mosquitto", ".conf");
    // As root it would switch to a user who cannot read the test's files.
    Files.writeString(file, "user " + System.getProperty("user.name") + "\n" + config);
    var program = new Program(List.of("mosquitto", "-c", file.toString()));
    program.awaitOutput(" running");
    return program;
  }

  private AutoCloseable container() {
    GenericContainer<?> container = new GenericContainer<>("eclipse-mosquitto:2");
    container.withCopyToContainer(
        Transferable.of("listener 1883\n" + OPEN), "/mosquitto/config/mosquitto.conf");
    container.addExposedPort(1883);
    container.setPortBindings(List.of("127.0.0.1:" + port + ":1883"));
    container.start();
    return container;
  }

  /** Only Mosquitto from the PATH is a process of ours. */
  Program process() {
    return (Program) running;
  }

  /** The lines of a configuration that lead here. */
  String yaml() {
    return "mqtt: {url: '" + url() + "'}\n";
  }

  int port() {
    return port;
  }

  String url() {
    return "mqtt://127.0.0.1:" + port;
  }

  @Override
  public void close() throws Exception {
    if (running != null) {
      running.close();
      running = null;
    }
  }
}
