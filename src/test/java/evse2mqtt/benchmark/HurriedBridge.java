package evse2mqtt.benchmark;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Session;
import evse2mqtt.cli.Boards;
import evse2mqtt.config.Config;
import evse2mqtt.config.ConfigReader;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.evse.Evse;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Journal;
import evse2mqtt.link.ForwardingLink;
import evse2mqtt.link.Link;
import evse2mqtt.mqtt.BridgeConnection;
import evse2mqtt.mqtt.BridgePayloads;
import evse2mqtt.mqtt.EvseTopics;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Outbox;
import evse2mqtt.sim.Simulator;
import evse2mqtt.store.Store;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** An EVSE with its real store and broker connection, on a clock that runs as fast as it can. */
final class HurriedBridge implements BridgeConnection.Owner {
  static final String READING = "Reading:";

  private static final int STEP_MILLIS = 25;
  private static final int PATIENCE_MILLIS = 60_000;

  private final Instant epoch = Instant.now();
  private final Outbox outbox = new Outbox();
  private final Config config;
  private final Store store;
  private final Simulator board;
  private final Evse<?, ?> evse;
  private long millis;

  private HurriedBridge(Config config) throws IOException {
    this.config = config;
    EvseConfig only = config.evses().get(0);
    store = Store.open(config.dataDir());
    board = only.type().simulator("v2");
    Link link =
        new ForwardingLink(Link.NONE) {
          @Override
          public void send(byte[] bytes) {
            board.receive(bytes);
          }
        };
    Store.Loaded loaded = store.load(only.name());
    var topics = new EvseTopics(config.mqtt().baseTopic(), only.name(), outbox);
    evse =
        Evse.of(
            only,
            link,
            loaded.saved(),
            new Evse.Outputs(topics, loaded.shelf(), Journal.NONE, setpoint -> {}));
  }

  /** The arguments are the configuration file and the number of charges. */
  public static void main(String[] arguments) throws Exception {
    Config config = new ConfigReader(Boards.ALL, Map.of()).read(Path.of(arguments[0]));
    new HurriedBridge(config).run(Integer.parseInt(arguments[1]));
    System.exit(0);
  }

  private void run(int charges) throws IOException, InterruptedException {
    var identity = new BridgePayloads.Identity("benchmark", "0", List.of("garage"));
    new BridgeConnection(config.mqtt(), identity, outbox, this, List.of()).start();
    evse.take(Input.Signal.START, now());
    evse.take(Input.Signal.LINK_OPENED, now());
    for (int done = 1; done <= charges; done++) {
      // The car that is quickest to charge, for just long enough that the meter counts.
      board.arrive("simplified");
      board.act("draw", "6");
      double before = board.outlet().deliveredWh();
      until(() -> board.outlet().deliveredWh() > before + 0.2);
      board.depart();
      until(() -> evse.isAtRest());
      if (done % (charges / 10) == 0) {
        printReading();
      }
    }
    store.close(ofSeconds(10), true);
    List<Session> sessions = Store.finishedSessions(config.dataDir(), "garage");
    if (sessions.get(sessions.size() - 1).number() != charges) {
      throw new IllegalStateException("Not every charge was a session.");
    }
  }

  private void until(BooleanSupplier condition) {
    var frames = new ArrayList<byte[]>();
    for (long start = millis; !condition.getAsBoolean(); frames.clear()) {
      if (millis - start > PATIENCE_MILLIS) {
        throw new IllegalStateException("Stuck at " + board.describe());
      }
      millis += STEP_MILLIS;
      board.advanceTo(millis, frames::add);
      frames.forEach(frame -> evse.take(new Input.Received(frame), now()));
      if (!evse.nextStep().isAfter(now())) {
        evse.take(Input.Signal.STEP, now());
      }
    }
  }

  private Moment now() {
    return new Moment(TimeUnit.MILLISECONDS.toNanos(millis), epoch.plusMillis(millis));
  }

  /** Once the disk and the broker have caught up. */
  private void printReading() throws IOException {
    for (int i = 0; i < 200; i++) {
      Lab.pause(ofMillis(10));
      evse.take(Input.Signal.STEP, now());
    }
    System.gc();
    try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"));
        Stream<Path> stored = Files.walk(config.dataDir())) {
      System.out.printf(
          Locale.ROOT,
          "%s %f %d %d %f%n",
          READING,
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6,
          Child.figure(ProcessHandle.current().pid(), "status", "Threads"),
          open.count(),
          stored.mapToLong(file -> file.toFile().length()).sum() / 1e6);
    }
  }

  @Override
  public List<String> filters() {
    return List.of("bridge/bridge/#");
  }

  @Override
  public void command(Incoming message) {}

  @Override
  public BridgePayloads.Health health(BridgeConnection.Counts broker) {
    return new BridgePayloads.Health(Duration.ZERO, List.of(), broker, store.health());
  }

  @Override
  public void baseTopicTaken(String message) {
    throw new IllegalStateException(message);
  }
}
