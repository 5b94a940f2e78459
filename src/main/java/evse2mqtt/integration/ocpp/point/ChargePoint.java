package evse2mqtt.integration.ocpp.point;

import evse2mqtt.charging.Moment;
import evse2mqtt.config.OcppConfig;
import evse2mqtt.integration.ocpp.billing.Account;
import evse2mqtt.integration.ocpp.billing.Delivery;
import evse2mqtt.integration.ocpp.billing.Journal;
import evse2mqtt.integration.ocpp.billing.Readings;
import evse2mqtt.integration.ocpp.rpc.Call;
import evse2mqtt.integration.ocpp.rpc.Rpc;
import evse2mqtt.integration.ocpp.smart.Profiles;
import evse2mqtt.integration.ocpp.tree.RemoteEvse;
import evse2mqtt.integration.ocpp.tree.Tree;
import evse2mqtt.store.Documents;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Joins the parts. Each input is followed by a step, and nothing that a step has to say leaves
 * before what it has changed is on the disk.
 */
public final class ChargePoint {
  private static final Logger LOG = LoggerFactory.getLogger(ChargePoint.class);

  /**
   * @param run differs at each start
   */
  public record Setup(OcppConfig config, String version, String run) {}

  private final OcppConfig config;
  private final Supplier<Moment> clock;
  private final Queue<Runnable> outputs = new ArrayDeque<>();
  private final Rpc rpc;
  private final Tree tree;
  private final Journal journal;
  private final Profiles profiles = new Profiles();
  private final Station station = new Station(this::connector);
  private final Grants grants = new Grants(station);
  private final Configuration keys;
  private final Registration registration;
  private final Statuses statuses;
  private final Authorizer authorizer;
  private final Metering metering;
  private final Delivery delivery;
  private final Limiter limiter;
  private final Actions actions;
  private final Archive archive;

  public ChargePoint(
      Setup setup,
      Rpc.Line backend,
      Tree.Publisher broker,
      Documents documents,
      Supplier<Moment> clock) {
    this.config = setup.config;
    this.clock = clock;
    rpc = new Rpc(new HeldLine(backend, outputs), clock, setup.run);
    tree =
        new Tree(
            config.mqtt().baseTopic(),
            (topic, payload) -> outputs.add(() -> broker.publish(topic, payload)),
            clock,
            setup.run);
    journal = new Journal(config.freeIdTag());
    keys =
        new Configuration(
            Map.of(
                Key.NUMBER_OF_CONNECTORS,
                () -> station.connectors().size(),
                Key.SECURITY_PROFILE,
                config::securityProfile));
    var list = new LocalList();
    var readings = new Readings(clock);
    var smart = new SmartCharging(station, profiles, clock);
    var resetting = new Resetting(station, keys, clock);
    registration = new Registration(config, setup.version, keys, clock);
    statuses = new Statuses(station, clock);
    authorizer = new Authorizer(keys, list, registration, statuses, clock);
    metering = new Metering(station, keys, readings, clock);
    limiter = new Limiter(station, profiles, smart, clock);
    var access = new Access(station, keys, authorizer, resetting::isUnderWay, clock);
    delivery = new Delivery(journal, readings, this::retries, access::started, rpc::answers, clock);
    actions =
        new Actions(
            registration,
            station,
            keys,
            list,
            access,
            smart,
            new Triggers(station, registration, statuses, metering),
            new Unlocking(station, clock),
            resetting);
    // A grant leaves its file only when its transaction and its profile are in theirs.
    archive =
        new Archive(
            documents, List.of(journal, station, keys, list, profiles, grants, readings), clock);
  }

  private record HeldLine(Rpc.Line line, Queue<Runnable> outputs) implements Rpc.Line {
    @Override
    public void send(String text) {
      outputs.add(() -> line.send(text));
    }

    @Override
    public void hangUp() {
      outputs.add(line::hangUp);
    }
  }

  private Connector connector(int number, String name) {
    RemoteEvse evse = tree.evse(name);
    var account = new Account(evse, number, journal, config.reportSince(), clock);
    var connector = new Connector(number, evse, account, clock);
    evse.onCard(token -> actions.access().card(connector, token));
    return connector;
  }

  private Delivery.Retries retries() {
    return new Delivery.Retries(
        keys.number(Key.TRANSACTION_MESSAGE_ATTEMPTS),
        keys.seconds(Key.TRANSACTION_MESSAGE_RETRY_INTERVAL));
  }

  /** Throws if a file cannot be read, or is of a newer format. */
  public void start() throws IOException {
    archive.load();
    delivery.dropOrphans();
    station.start(config.connectors());
    grants.resume();
    if (station.connectors().isEmpty()) {
      LOG.info("Waiting for the bridge to name its EVSEs.");
    }
    for (String evse : journal.inUse()) {
      if (station.connectors().stream().noneMatch(c -> c.evse().name().equals(evse))) {
        LOG.warn(
            "{} has an open transaction, which cannot end until it is a connector again.", evse);
      }
    }
  }

  /** The transactions stay open, and the limits lapse. False if something is left unsaved. */
  public boolean finish() {
    return archive.saveAll();
  }

  public void backendOpened() {
    rpc.opened();
    step();
  }

  public void backendClosed() {
    rpc.closed();
    step();
  }

  public void fromBackend(String text) {
    rpc.received(text, actions);
    step();
  }

  public void brokerLost() {
    tree.lost();
    step();
  }

  public void fromBroker(String topic, String payload, boolean retained) {
    tree.received(topic, payload, retained);
    step();
  }

  public Duration pingInterval() {
    return keys.seconds(Key.WEB_SOCKET_PING_INTERVAL);
  }

  /** Due at least four times a second. */
  public void step() {
    rpc.step();
    tree.step();
    station.follow(tree.listed());
    station.connectors().forEach(connector -> connector.observe(profiles));
    actions.smart().dropOrphans();
    actions.unlocking().step();
    if (actions.resetting().step(() -> delivery.isDone() && rpc.mayCall())) {
      rpc.hangUp();
      registration.reboot();
    }
    boolean online = rpc.isOpen() && registration.isAccepted();
    authorizer.step(online);
    metering.step();
    // In this order, so that a car's first offer already obeys its profile.
    limiter.step();
    station.act();
    station.connectors().forEach(connector -> connector.act(limiter.isInForce(connector)));
    grants.step();
    statuses.step(online);
    if (!rpc.isOpen() || registration.isRejected()) {
      actions.triggers().forget();
    }
    if (rpc.mayCall() && !station.connectors().isEmpty()) {
      nextCall().ifPresent(rpc::call);
    }
    archive.saveWhatIsDue();
    while (!outputs.isEmpty()) {
      outputs.remove().run();
    }
  }

  /** A driver who waits comes before the books, and the books before a status that follows them. */
  private Optional<Call> nextCall() {
    Optional<Call> call =
        Optional.ofNullable(actions.triggers().next())
            .or(() -> Optional.ofNullable(registration.bootIfDue()));
    if (!registration.isAccepted()) {
      return call;
    }
    call = call.or(() -> Optional.ofNullable(authorizer.next()));
    if (station.connectors().stream().noneMatch(c -> c.account().isCatchingUp())) {
      call =
          call.or(() -> Optional.ofNullable(delivery.next()))
              .or(() -> Optional.ofNullable(statuses.next()));
    }
    return call.or(() -> Optional.ofNullable(registration.heartbeatIfDue()));
  }
}
