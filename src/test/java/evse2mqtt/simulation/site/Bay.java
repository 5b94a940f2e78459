package evse2mqtt.simulation.site;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.evse.Evse;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Journal;
import evse2mqtt.link.Link;
import evse2mqtt.link.LinkAddress;
import evse2mqtt.mqtt.EvseTopics;
import evse2mqtt.mqtt.Json;
import evse2mqtt.mqtt.Outgoing;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.PilotOutput;
import evse2mqtt.sim.Simulator;
import evse2mqtt.simulation.Timeline;
import evse2mqtt.site.live.LocalLine;
import evse2mqtt.stage.SimulatedStage;
import evse2mqtt.store.Saved;
import evse2mqtt.store.TestStore;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;

/** One simulated board with its car, its link and its files, and the EVSE that runs it, if any. */
final class Bay implements Link {
  private static final Duration STEP_EVERY = Duration.ofMillis(200);

  final EvseConfig config;
  final Simulator board;
  final TestStore store;
  private final SimulatedStage stage;
  private final Timeline timeline;
  private final Queue<Input> inbox = new ArrayDeque<>();
  private Evse<?, ?> evse;
  private Moment stepped;
  private Outgoing state;
  private boolean cut;
  private long sentAt;
  private double orderedA;

  Bay(EvseConfig config, Timeline timeline) {
    this.config = config;
    this.timeline = timeline;
    String variant = ((LinkAddress.Sim) config.link()).variant();
    board =
        config
            .blueprint()
            .simulator(
                config.type(), requireNonNullElse(variant, config.blueprint().simulatorVariant()));
    stage = config.blueprint().powerStage() == null ? null : new SimulatedStage(timeline::now);
    store = new TestStore(config.name(), () -> World.moment(timeline));
    if (stage != null) {
      stage.start(feedback -> take(new Input.Fed(feedback)));
    }
  }

  /**
   * @param line null outside a circuit
   */
  void start(String base, Consumer<Outgoing> out, LocalLine line) {
    Consumer<Outgoing> noted =
        out.andThen(message -> state = message.topic().endsWith("/state") ? message : state);
    Saved saved = store.load();
    var topics =
        new EvseTopics(base, config.name(), line == null ? noted : noted.andThen(line::overhear));
    evse = Evse.of(config, this, saved, new Evse.Outputs(topics, store, Journal.NONE, this::order));
    take(Input.Signal.START);
    if (line != null) {
      line.attach(this::take, saved);
    }
    reopen();
    stepped = World.moment(timeline);
  }

  private void order(Setpoint setpoint) {
    orderedA = setpoint.currentA();
    stage.apply(setpoint);
  }

  void take(Input input) {
    if (evse != null) {
      inbox.add(input);
    }
  }

  void stop(boolean inGoodOrder) {
    if (inGoodOrder) {
      evse.take(Input.Signal.FINISH, World.moment(timeline));
    }
    evse = null;
    inbox.clear();
  }

  void work(Moment now) {
    board.advanceTo(
        timeline.now(),
        frame -> {
          if (!cut) {
            take(new Input.Received(frame));
          }
        });
    if (evse == null) {
      return;
    }
    // Most messages bring a step of their own. Fewer of the others save a third of the time.
    boolean hurried = config.type().speaksCan() || timeline.now() - sentAt <= World.TICK;
    if ((hurried && inbox.isEmpty()) || now.isAtLeast(STEP_EVERY, stepped)) {
      take(Input.Signal.STEP);
      stepped = now;
    }
    for (Input input = inbox.poll(); input != null; input = inbox.poll()) {
      evse.take(input, now);
    }
  }

  /** Both ways, and without a word from the port. */
  void cutLink(boolean on) {
    cut = on;
  }

  boolean isUnderControl() {
    return evse != null && !cut;
  }

  /** One key of what it last published. */
  String says(String key) {
    JsonElement value = Json.object(state.payload().get()).get(key);
    return value.isJsonPrimitive() ? value.getAsString() : value.toString();
  }

  /** By the pilot's duty. On DC, what the power stage is set to. */
  double offeredA() {
    if (stage != null) {
      return stage.output().mode() == Setpoint.Mode.TRANSFER ? orderedA : 0;
    }
    Outlet outlet = board.outlet();
    return new PilotOutput(outlet.drive(), outlet.dutyBasisPoints()).offeredAmperes();
  }

  double drawnA() {
    return stage == null ? board.outlet().drawnAmperes() : stage.output().currentA();
  }

  /** Of the power stage. */
  double voltageV() {
    return stage.output().voltageV();
  }

  @Override
  public void send(byte[] bytes) {
    sentAt = timeline.now();
    if (!cut) {
      board.receive(bytes);
    }
  }

  @Override
  public void reopen() {
    take(Input.Signal.LINK_OPENED);
  }

  @Override
  public boolean hasResetLine() {
    return false;
  }

  @Override
  public void pulseReset() {
    throw new UnsupportedOperationException("There is no reset line");
  }

  @Override
  public void start(Listener listener) {
    throw new UnsupportedOperationException("The bay feeds its EVSE");
  }

  @Override
  public void close() {
    stop(false);
  }
}
