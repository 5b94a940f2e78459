package evse2mqtt.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import evse2mqtt.board.Blueprint;
import evse2mqtt.config.Config;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.integration.everest.EverestConnection;
import evse2mqtt.integration.everest.station.EverestStation;
import evse2mqtt.integration.everest.supply.EverestSupply;
import evse2mqtt.link.Connection;
import evse2mqtt.link.Link;
import evse2mqtt.link.LinkAddress;
import evse2mqtt.link.LinkClaim;
import evse2mqtt.link.ReconnectingLink;
import evse2mqtt.link.ResettableLink;
import evse2mqtt.link.SerialConnection;
import evse2mqtt.link.SimulatedLink;
import evse2mqtt.link.TcpConnection;
import evse2mqtt.link.can.CanAddress;
import evse2mqtt.link.can.CanBus;
import evse2mqtt.mqtt.Guest;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.MqttPowerStage;
import evse2mqtt.mqtt.Outbox;
import evse2mqtt.sim.LiveSimulator;
import evse2mqtt.stage.PowerStage;
import evse2mqtt.stage.SimulatedStage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes the ways to the configured boards and power stages. Pistols on one bus share its link. */
final class Wiring {
  /**
   * @param stage null on AC
   * @param simulator does an action; null if nothing is simulated
   * @param feedback takes what comes on the power stage's topic
   */
  record Hardware(
      Link link,
      @Nullable PowerStage stage,
      @Nullable BinaryOperator<String> simulator,
      @Nullable Consumer<Incoming> feedback) {}

  private final Config config;
  private final Outbox outbox;
  private final boolean withTraffic;
  private final Map<CanAddress, CanBus> buses = new HashMap<>();
  private final Map<LinkAddress, LinkClaim> adapters = new HashMap<>();

  /** Held until the process ends. One that nothing refers to would be released as garbage. */
  private final List<LinkClaim> claims = new ArrayList<>();

  private @Nullable EverestConnection everest;

  /**
   * @param withTraffic whether cars come and go at simulated boards
   */
  Wiring(Config config, Outbox outbox, boolean withTraffic) {
    this.config = config;
    this.outbox = outbox;
    this.withTraffic = withTraffic;
  }

  /** Made on first use, so that it costs nothing where there is no EVerest. */
  EverestConnection everest() {
    if (everest == null) {
      everest = new EverestConnection(config.everest(), outbox);
    }
    return everest;
  }

  /** Once all is wired. Returns the guests for the bridge's own connection. */
  List<Guest> connect(String bridgeId) {
    return everest == null ? List.of() : everest.start(bridgeId);
  }

  /** Once the EVSEs have said their last. */
  void disconnect(Duration patience) throws InterruptedException {
    if (everest != null) {
      everest.close(patience);
    }
  }

  Path nativeScratch() {
    return config.dataDir().resolve("native");
  }

  /**
   * Touches no board yet.
   *
   * @throws IOException if another process has that link
   */
  Hardware of(EvseConfig evse) throws IOException {
    LiveSimulator board = evse.link() instanceof LinkAddress.Sim sim ? simulator(evse, sim) : null;
    // Never the configured line: trying a configuration out must not reset a real board.
    Link link =
        board == null
            ? realLink(evse)
            : new SimulatedLink(
                board,
                evse.reset() != null || evse.blueprint().has(Blueprint.Trait.NEEDS_RESET_LINE));
    BinaryOperator<String> actions = board == null ? null : board::act;
    Blueprint.StageKind kind = evse.blueprint().powerStage();
    if (kind == Blueprint.StageKind.MQTT) {
      var stage =
          new MqttPowerStage(
              config.mqtt().baseTopic(),
              evse.name(),
              outbox,
              Wiring::millis,
              new Random().nextInt(1 << 30));
      return new Hardware(link, stage, actions, stage::hear);
    }
    if (kind == Blueprint.StageKind.EVEREST) {
      var stage =
          new EverestSupply(requireNonNull(evse.blueprint().supply()), everest(), Wiring::millis);
      return new Hardware(link, stage, actions, null);
    }
    if (kind == Blueprint.StageKind.SIM) {
      var stage = new SimulatedStage(Wiring::millis);
      return new Hardware(link, stage, withStage(actions, stage), null);
    }
    return new Hardware(link, null, actions, null);
  }

  private static BinaryOperator<String> withStage(
      @Nullable BinaryOperator<String> board, SimulatedStage stage) {
    return (action, argument) -> {
      if (action.equals(SimulatedStage.ACTION.name())) {
        return stage.act(argument);
      }
      if (board == null) {
        throw new IllegalArgumentException(
            "Only the power stage is simulated here. Use \"stage\".");
      }
      return board.apply(action, argument);
    };
  }

  private LiveSimulator simulator(EvseConfig evse, LinkAddress.Sim sim) {
    String variant = requireNonNullElse(sim.variant(), evse.blueprint().simulatorVariant());
    return new LiveSimulator(
        evse.name(), evse.blueprint().simulator(evse.type(), variant), withTraffic);
  }

  /** Also with {@code listen_only}: two readers of one port each get half of its bytes. */
  private Link realLink(EvseConfig evse) throws IOException {
    if (evse.link() instanceof LinkAddress.Mqtt) {
      Link topics = EverestStation.link(evse, everest());
      return evse.reset() == null
          ? topics
          : new ResettableLink(evse.name(), topics, evse.reset().open());
    }
    Link link;
    LinkClaim claim;
    if (evse.link() instanceof LinkAddress.Can can) {
      Blueprint.CanPort port = requireNonNull(evse.blueprint().canPort());
      claim = claimOn(can, port.index());
      link =
          buses
              .computeIfAbsent(
                  can.bus(), bus -> new CanBus(bus, port.bitRate(), nativeScratch(), claim::guard))
              .port(port.index());
    } else {
      claim = LinkClaim.take(evse.link());
      link = new ReconnectingLink(evse.name(), claim.guard(opener(evse)));
    }
    claims.add(claim);
    return evse.reset() == null
        ? link
        : new ResettableLink(evse.name(), link, claim.guard(evse.reset().open()));
  }

  /** Bridges can share a bus, each with its own pistols, but not a serial adapter. */
  private LinkClaim claimOn(LinkAddress.Can can, int pistol) throws IOException {
    if (!can.usesSerialPort()) {
      return LinkClaim.take(can.bus(), pistol);
    }
    if (!adapters.containsKey(can)) {
      adapters.put(can, LinkClaim.take(can));
    }
    return requireNonNull(adapters.get(can));
  }

  private static Connection.Opener opener(EvseConfig evse) {
    return evse.link() instanceof LinkAddress.Serial serial
        ? () -> SerialConnection.open(serial.device(), evse.baudRate())
        : () -> TcpConnection.open((LinkAddress.Tcp) evse.link());
  }

  private static long millis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
