package evse2mqtt.cli;

import static java.util.Objects.requireNonNull;

import evse2mqtt.capture.Recorder;
import evse2mqtt.config.Config;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.evse.ControlThread;
import evse2mqtt.evse.Evse;
import evse2mqtt.evse.EvseThread;
import evse2mqtt.evse.Journal;
import evse2mqtt.integration.everest.hardware.ServedBoard;
import evse2mqtt.integration.homeassistant.Discovery;
import evse2mqtt.link.Link;
import evse2mqtt.link.SerialLibrary;
import evse2mqtt.mqtt.BridgeConnection;
import evse2mqtt.mqtt.BridgePayloads;
import evse2mqtt.mqtt.CommandRouter;
import evse2mqtt.mqtt.EmbeddedBroker;
import evse2mqtt.mqtt.EvseTopics;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Outbox;
import evse2mqtt.service.Watchdog;
import evse2mqtt.site.live.LocalLine;
import evse2mqtt.site.live.SiteThread;
import evse2mqtt.stage.PowerStage;
import evse2mqtt.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running bridge: the EVSEs, their store and the broker connection, wired together. */
final class Bridge implements BridgeConnection.Owner {
  private static final Logger LOG = LoggerFactory.getLogger(Bridge.class);

  // A car that ignores the end of PWM takes 6 of these seconds.
  private static final Duration TO_FINISH = Duration.ofMillis(9400);
  private static final Duration TO_END_CHARGES = Duration.ofMillis(8400);
  private static final Duration TO_SAVE = Duration.ofMillis(500);
  private static final Duration TO_SAY_GOODBYE = Duration.ofMillis(1500);

  private final Config config;
  private final Wiring wiring;
  private final long startedAt = System.nanoTime();
  private final Outbox outbox = new Outbox();
  private final List<EvseThread> evses = new ArrayList<>();
  private final List<Recorder> recorders = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final Map<String, CommandRouter.Target> targets = new LinkedHashMap<>();
  private final CommandRouter router;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
  private final boolean demo;
  private final List<Runnable> starters = new ArrayList<>();
  private @Nullable Store store;
  private @Nullable Discovery discovery;
  private @Nullable SiteThread circuits;
  private @Nullable BridgeConnection connection;

  /** What to do while the bridge runs. It returns when the bridge should stop. */
  interface Foreground {
    void run() throws IOException, InterruptedException;
  }

  /**
   * @param demo cars come and go at simulated boards, and Home Assistant is left with no trace
   */
  Bridge(Config config, boolean demo) {
    this.demo = demo;
    this.config = config;
    wiring = new Wiring(config, outbox, demo);
    router = new CommandRouter(config.mqtt().baseTopic(), targets, outbox);
  }

  /** However the foreground ends, every board is left safe first. */
  void run(Foreground foreground) throws ConfigException, IOException, InterruptedException {
    Store opened = Store.open(config.dataDir());
    store = opened;
    listenForTermination();

    if (config.mqtt().embedded()) {
      // It ends with the process, after our last message has passed through it.
      LOG.info(
          "The embedded broker listens on {}.",
          EmbeddedBroker.start(config.mqtt().url().port()).url());
    }
    var identity =
        new BridgePayloads.Identity(
            config.bridgeId() != null ? config.bridgeId() : opened.bridgeId(),
            Version.number(),
            config.evses().stream().map(EvseConfig::name).toList());
    discovery =
        config.homeAssistant().discovery()
            ? new Discovery(
                config.homeAssistant(),
                config.mqtt().baseTopic(),
                identity,
                outbox,
                outbox::repeatState)
            : null;
    if (!config.site().circuits().isEmpty()) {
      circuits = SiteThread.load(config.site(), config.mqtt().baseTopic(), outbox, opened);
    }
    for (EvseConfig evse : config.evses()) {
      add(evse, opened);
    }
    starters.forEach(Runnable::run);
    var threads = new ArrayList<ControlThread>(evses);
    if (circuits != null) {
      threads.add(circuits);
    }
    try (var watchdog = new Watchdog(threads, wiring.nativeScratch().resolve("jna"))) {
      watchdog.start(System.getenv());
      var guests = new ArrayList<>(wiring.connect(identity.bridgeId()));
      if (circuits != null) {
        circuits.start();
        guests.add(circuits.site());
      }
      if (discovery != null) {
        discovery.add(config.site().circuits());
        guests.add(discovery);
      }
      connection = new BridgeConnection(config.mqtt(), identity, outbox, this, guests);
      connection.start();
      foreground.run();
    } finally {
      shutDown(opened);
    }
    if (failure.get() instanceof ConfigException clash) {
      throw clash;
    }
    if (failure.get() instanceof IOException crash) {
      throw crash;
    }
  }

  private void listenForTermination() throws IOException {
    // Half a bridge is worse than none: a service manager can restart a whole one.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, error) -> {
          LOG.debug("The thread {} has died.", thread.getName(), error);
          fail(
              new IOException(
                  "Internal error in "
                      + thread.getName()
                      + ": "
                      + error
                      + ". Run again with --verbose, and report it.",
                  error));
        });
    if (config.evses().stream().anyMatch(evse -> evse.link().usesSerialPort())) {
      SerialLibrary.load(wiring.nativeScratch());
      Termination.listen(SerialLibrary::addShutdownHook);
    } else {
      Termination.listen();
    }
  }

  private void add(EvseConfig evse, Store from) throws ConfigException, IOException {
    String name = evse.name();
    Wiring.Hardware hardware = wiring.of(evse);
    Link link = hardware.link();
    PowerStage stage = hardware.stage();
    long loadedAt = System.nanoTime();
    Store.Loaded loaded = from.load(name);
    ServedBoard served =
        evse.everest() == null ? null : new ServedBoard(name, evse.everest(), wiring.everest());
    LocalLine line = circuits == null ? null : circuits.site().lineTo(name);
    var outputs =
        new Evse.Outputs(
            new EvseTopics(
                config.mqtt().baseTopic(),
                name,
                line == null ? outbox : outbox.andThen(line::overhear),
                discovery == null ? EvseTopics.Follower.NONE : discovery.follow(name)),
            loaded.shelf(),
            journal(evse, link),
            stage == null ? setpoint -> {} : stage::apply,
            served == null ? notice -> {} : served::tell);
    Evse<?, ?> made = Evse.of(evse, link, loaded.saved(), outputs);
    var thread = new EvseThread(name, made, link);
    if (line != null) {
      line.attach(thread::share, loaded.saved());
    }
    starters.add(
        () -> {
          made.waitedToStart(Duration.ofNanos(System.nanoTime() - loadedAt));
          thread.start();
        });
    links.add(link);
    evses.add(thread);
    if (stage != null) {
      stage.start(thread::feed);
    }
    if (served != null) {
      served.listen(thread::pass);
    }
    targets.put(
        name, new CommandRouter.Target(thread::submit, hardware.simulator(), hardware.feedback()));
  }

  private Journal journal(EvseConfig evse, Link link) throws ConfigException {
    if (evse.capture() == null) {
      return Journal.NONE;
    }
    var recorder = new Recorder(evse, evse.capture(), link.hasResetLine());
    recorder.start();
    recorders.add(recorder);
    return recorder;
  }

  private void shutDown(Store opened) throws IOException, InterruptedException {
    long since = System.nanoTime();
    evses.forEach(evse -> evse.shutDown(TO_END_CHARGES));
    LOG.info("Shutting down.");
    boolean complete = circuits == null || circuits.close(TO_SAVE);
    for (EvseThread evse : evses) {
      evse.awaitShutdown();
    }

    for (Recorder recorder : recorders) {
      recorder.close(TO_SAVE.dividedBy(5L * recorders.size()));
    }
    if (demo && discovery != null) {
      discovery.withdraw();
    }
    wiring.disconnect(TO_SAVE.dividedBy(2));
    if (connection != null) {
      Duration left = TO_FINISH.minus(TO_SAVE).minusNanos(System.nanoTime() - since);
      connection.close(Collections.min(List.of(left, TO_SAY_GOODBYE)));
    }
    for (EvseThread evse : evses) {
      complete &= evse.saveForGood();
    }
    opened.close(TO_SAVE, complete);
    links.forEach(Link::close);
  }

  private void fail(Exception cause) {
    failure.compareAndSet(null, cause);
    Termination.request();
  }

  @Override
  public List<String> filters() {
    return router.filters();
  }

  @Override
  public void command(Incoming message) {
    router.accept(message);
  }

  @Override
  public BridgePayloads.Health health(BridgeConnection.Counts broker) {
    return new BridgePayloads.Health(
        Duration.ofNanos(System.nanoTime() - startedAt),
        evses.stream().map(EvseThread::counts).toList(),
        broker,
        requireNonNull(store).health());
  }

  @Override
  public void baseTopicTaken(String message) {
    fail(new ConfigException(message));
  }
}
