package evse2mqtt.simulation.site;

import evse2mqtt.charging.Moment;
import evse2mqtt.config.Config;
import evse2mqtt.config.SiteConfig;
import evse2mqtt.evse.Input;
import evse2mqtt.mqtt.CommandRouter;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.Outgoing;
import evse2mqtt.simulation.Timeline;
import evse2mqtt.site.live.LiveSite;
import evse2mqtt.store.LimitShelf;
import evse2mqtt.store.Store;
import evse2mqtt.store.TestStore;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One computer with its bridge, which does here what its threads would. */
final class Host {
  private static final int SHUTDOWN_PATIENCE = 8400;

  final Config config;
  final String base;
  final List<Bay> bays;
  private final Timeline timeline;
  private final Network network;
  private final Map<String, TestStore> circuitStores = new LinkedHashMap<>();
  private final Map<String, Outgoing> newest = new LinkedHashMap<>();
  private CommandRouter router;
  private LiveSite site;
  private int runs;
  private long siteStepDue;
  private long leaveAt = Long.MAX_VALUE;

  Host(Config config, Timeline timeline, Network network) {
    this.config = config;
    this.timeline = timeline;
    this.network = network;
    base = config.mqtt().baseTopic();
    bays = config.evses().stream().map(evse -> new Bay(evse, timeline)).toList();
    for (SiteConfig.Circuit circuit : config.site().circuits()) {
      circuitStores.put(
          circuit.name(),
          new TestStore(LimitShelf.nameOf(circuit.name()), () -> World.moment(timeline)));
    }
  }

  void start() {
    var stored = new HashMap<String, Store.Loaded>();
    circuitStores.forEach((name, store) -> stored.put(name, new Store.Loaded(store.load(), store)));
    site =
        stored.isEmpty()
            ? null
            : new LiveSite(config.site(), base, "run" + ++runs, this::publish, stored);
    var targets = new HashMap<String, CommandRouter.Target>();
    for (Bay bay : bays) {
      String name = bay.config.name();
      bay.start(base, this::publish, site == null ? null : site.lineTo(name));
      targets.put(
          name,
          new CommandRouter.Target(request -> bay.take(new Input.Commanded(request)), null, null));
    }
    router = new CommandRouter(base, targets, this::publish);
    network.dial(this);
  }

  boolean isRunning() {
    return router != null;
  }

  boolean isLeaving() {
    return leaveAt != Long.MAX_VALUE;
  }

  private void publish(Outgoing message) {
    if (message.delivery().retained()) {
      newest.put(message.topic(), message);
    }
    message.settled().run();
    network.send(this, message);
  }

  /** What it sends first on each connection. */
  Collection<Outgoing> wholeState() {
    return newest.values();
  }

  List<String> filters() {
    return Stream.concat(
            router.filters().stream(), site == null ? Stream.empty() : site.filters().stream())
        .toList();
  }

  void hear(Incoming message) {
    if (site == null || !site.takes(message)) {
      router.accept(message);
    }
  }

  void work(Moment now) {
    bays.forEach(bay -> bay.work(now));
    if (timeline.now() >= leaveAt) {
      bays.forEach(bay -> bay.stop(true));
      end();
    } else if (site != null && !isLeaving() && timeline.now() >= siteStepDue) {
      siteStepDue = timeline.now() + LiveSite.STEP_EVERY.toMillis();
      site.step(now);
    }
  }

  void shutDown() {
    leaveAt = timeline.now() + SHUTDOWN_PATIENCE;
    bays.forEach(bay -> bay.take(Input.Signal.SHUT_DOWN));
    if (site != null) {
      site.finish();
    }
  }

  void kill() {
    bays.forEach(Bay::close);
    end();
  }

  /** Of the computer alone. */
  void cutPower() {
    Stream.concat(bays.stream().map(bay -> bay.store), circuitStores.values().stream())
        .forEach(store -> store.cutPower(0, true));
    kill();
  }

  TestStore storeOf(String circuit) {
    return circuitStores.get(circuit);
  }

  private void end() {
    router = null;
    site = null;
    leaveAt = Long.MAX_VALUE;
    newest.clear();
    network.hangUp(this);
  }
}
