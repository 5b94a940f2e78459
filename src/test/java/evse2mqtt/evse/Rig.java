package evse2mqtt.evse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import evse2mqtt.board.Blueprint;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.everest.Notice;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.mqtt.CommandRouter;
import evse2mqtt.mqtt.EvseTopics;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.Simulator;
import evse2mqtt.store.Saved;
import evse2mqtt.store.TestStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * One EVSE, from its topics down to a simulated outlet, on a fake clock. Everything in between is
 * the real thing: configuration, command table, rules, driver and bytes.
 */
public final class Rig extends RigTopics {
  private static final long STEP_MILLIS = 5;

  private static final Instant EPOCH = Instant.parse("2026-01-01T00:00:00Z");

  /** A message that the bridge sent to the board. */
  public record Sent(long atMillis, String name, JsonElement value) {}

  private final Simulator simulator;
  private final TestWire wire;
  private final TestStage stage;
  private final EvseConfig config;
  private final TestStore store = new TestStore("garage", this::now);
  private Evse<?, ?> evse;
  private CommandRouter router;
  private long millis;

  private Duration clockError = Duration.ZERO;
  private boolean running;
  private Consumer<Notice> everest = notice -> {};
  private Runnable everestsTurn = () -> {};
  private EvseTopics.Follower follower = EvseTopics.Follower.NONE;

  private Rig(String variant, Simulator given, String settings) {
    config = RigSetup.config(variant, settings);
    simulator = given != null ? given : RigSetup.simulator(config, variant);
    wire =
        new TestWire(simulator, RigSetup.protocol(config, variant), hasResetLine(), this::millis);
    Blueprint.StageKind kind = config.blueprint().powerStage();
    stage = kind == null ? null : new TestStage(config.blueprint(), this::millis, broker);
  }

  /**
   * @param variant {@code board:simulator}, or just one of the Yeti's simulators
   */
  public static String boardOf(String variant) {
    return variant.contains(":") ? variant.split(":")[0] : "yeti";
  }

  /**
   * A board that has been running for a second, with no bridge yet.
   *
   * @param settings {@code key: value} pairs with semicolons, over a 16 A three-phase socket
   */
  public static Rig unattended(String variant, String settings) {
    return unattended(variant, null, settings);
  }

  public static Rig unattended(String variant, Simulator simulator, String settings) {
    return new Rig(variant, simulator, settings).advance(ofSeconds(1));
  }

  public static Rig idle(String variant, String settings) {
    Rig rig = unattended(variant, settings).startBridge().advance(ofSeconds(3));
    // The kit boots slowly, and speaks only every 3 s.
    return boardOf(variant).equals("adi-acevse") ? rig.advance(ofSeconds(5)) : rig;
  }

  /** Charging for long enough that the duty may change. */
  public static Rig charging(String variant, String settings, String car) {
    Rig rig = idle(variant, settings).sim("plug", car);
    if (car.equals("manual")) {
      rig.until(outlet -> outlet.drive() == Outlet.Drive.PWM);
      rig.sim("pilot", "C");
    }
    rig.until(Outlet::live);
    return rig.advance(ofSeconds(6));
  }

  /** Starts with whatever the last run wrote to its store. */
  public Rig startBridge() {
    return startBridge(Journal.NONE);
  }

  public Rig startBridge(Journal journal) {
    Saved saved = store.load();
    broker.forgetUnsent();
    evse =
        Evse.of(
            config,
            wire,
            saved,
            new Evse.Outputs(
                new EvseTopics("base", "garage", broker, follower),
                store,
                journal,
                setpoint -> stage.apply(setpoint),
                everest));
    Consumer<Request> inbox = request -> take(new Input.Commanded(request));
    router =
        new CommandRouter(
            "base",
            Map.of("garage", new CommandRouter.Target(inbox, simulator::act, null)),
            broker);
    running = true;
    if (stage != null) {
      stage.takeFeedback();
    }

    return take(Input.Signal.START).take(Input.Signal.LINK_OPENED);
  }

  public Rig follow(EvseTopics.Follower other) {
    follower = other;
    return this;
  }

  /** Before the bridge starts. EVerest has its turn at every tick, with or without a bridge. */
  public Rig serve(Consumer<Notice> notices, Runnable turn) {
    everest = notices;
    everestsTurn = turn;
    return this;
  }

  public Rig take(Input input) {
    evse.take(input, now());
    return this;
  }

  public Rig killBridge() {
    running = false;
    return this;
  }

  /** The bridge's computer alone loses its power. */
  public Rig cutBridgePower() {
    store.cutPower(0, false);
    return killBridge();
  }

  public Rig brokerAway(boolean away) {
    broker.setAway(away);
    return this;
  }

  /** The bridge gets nothing and does nothing for that long. */
  public Rig holdUpBridge(Duration duration) {
    killBridge().advance(duration);
    running = true;
    return this;
  }

  /** Returns how long it took for the board to come to rest. */
  public Duration shutDownBridge() {
    take(Input.Signal.SHUT_DOWN);
    Duration took = until(outlet -> evse.isAtRest());
    take(Input.Signal.FINISH);
    running = false;
    return took;
  }

  public Rig advance(Duration duration) {
    return during(duration, outlet -> true);
  }

  /** Lets time pass, and fails at the first moment when the outlet is not as promised. */
  public Rig during(Duration duration, Predicate<Outlet> promise) {
    for (long end = millis + duration.toMillis(); millis < end; ) {
      step();
      if (!promise.test(outlet())) {
        throw new AssertionError(
            "Broken " + (end - millis) + " ms before the end: " + outlet() + " " + state());
      }
    }
    return this;
  }

  /** How long it takes until the condition holds. */
  public Duration until(Predicate<Outlet> condition) {
    long start = millis;
    while (!condition.test(outlet())) {
      if (millis - start > ofMinutes(15).toMillis()) {
        throw new AssertionError("It never happened: " + outlet() + " " + state());
      }
      step();
    }
    return ofMillis(millis - start);
  }

  public Duration untilStatus(String status) {
    return until(outlet -> text("status").equals(status));
  }

  private void step() {
    millis += STEP_MILLIS;
    var frames = new ArrayList<byte[]>();
    simulator.advanceTo(millis, frames::add);
    everestsTurn.run();
    if (!running) {
      return;
    }
    wire.takeNews().forEach(this::take);
    if (stage != null) {
      stage.takeFeedback().forEach(this::take);
    }
    frames.stream()
        .filter(frame -> !wire.down)
        .forEach(frame -> inject(wire.fromBoard.apply(frame)));
    if (!evse.nextStep().isAfter(now())) {
      take(Input.Signal.STEP);
    }
  }

  public Rig sim(String action, String argument) {
    if (action.equals("stage")) {
      stage.hardware.act(argument);
    } else {
      simulator.act(action, argument);
    }
    return this;
  }

  public Rig sim(String action) {
    return sim(action, "");
  }

  /** Plugs in, and does whatever else a driver must do at this board. */
  public Rig arrive(String car) {
    simulator.arrive(car);
    return this;
  }

  public Rig depart() {
    simulator.depart();
    return this;
  }

  public Rig failResets(String cause) {
    wire.resetFailure = cause;
    return this;
  }

  public Rig slowResets(long actAfterMillis, long endAfterMillis) {
    wire.resetActsAfterMillis = actAfterMillis;
    wire.resetEndsAfterMillis = endAfterMillis;
    return this;
  }

  public Rig linkDown() {
    wire.down = true;
    return take(new Input.LinkLost("Unplugged."));
  }

  public Rig linkUp() {
    wire.down = false;
    return take(Input.Signal.LINK_OPENED);
  }

  public boolean hasResetLine() {
    return config.reset() != null || config.blueprint().has(Blueprint.Trait.NEEDS_RESET_LINE);
  }

  public int resetPulses() {
    return wire.resetPulses;
  }

  public long bytesSent() {
    return wire.bytesSent;
  }

  public EvseConfig config() {
    return config;
  }

  /** Publishes a command and returns its one answer, for which a raw line may have to wait. */
  public JsonObject send(String command, String payload) {
    int before = all("result").size();
    deliver(
        new Incoming("base/garage/command/" + command, payload.getBytes(UTF_8), false, null, null));
    if (command.equals("board")) {
      until(outlet -> all("result").size() > before);
    }
    assertThat(all("result")).hasSize(before + 1);
    return last("result");
  }

  /** Sends a command that must not be refused. */
  public Rig command(String command, String payload) {
    JsonObject result = send(command, payload);
    assertThat(result.get("outcome").getAsString()).as("%s", result).isNotEqualTo("refused");
    return this;
  }

  /** Sends a command that must be refused, and returns the reason. */
  public String refusal(String command, String payload) {
    JsonObject result = send(command, payload);
    assertThat(result.get("outcome").getAsString()).as("%s", result).isEqualTo("refused");
    return result.get("reason").getAsString();
  }

  public void deliver(Incoming message) {
    router.accept(message);
  }

  /** Damages every frame from the board whose JSON contains this text. */
  public Rig damage(String text) {
    wire.replace(text, new byte[] {3, 1, 2, 0});
    return this;
  }

  /** Loses every such frame without a trace. */
  public Rig lose(String text) {
    wire.replace(text, new byte[0]);
    return this;
  }

  public Rig mendWire() {
    wire.fromBoard = frame -> frame;
    wire.reachesBoard = command -> true;
    return this;
  }

  public Rig passToBoardOnly(Predicate<Sent> filter) {
    wire.reachesBoard = filter;
    return this;
  }

  /** Hands the bridge bytes that the simulator did not send. */
  public Rig inject(byte[] bytes) {
    return take(new Input.Received(bytes));
  }

  public Rig stepWallClock(Duration by) {
    clockError = clockError.plus(by);
    return this;
  }

  public Evse<?, ?> evse() {
    return evse;
  }

  public Outlet outlet() {
    return stage == null ? inlet() : stage.behind(inlet());
  }

  /** On DC, live means that the battery is connected. */
  public Outlet inlet() {
    return simulator.outlet();
  }

  public TestStage stage() {
    return stage;
  }

  public long millis() {
    return millis;
  }

  public Moment now() {
    return new Moment(
        TimeUnit.MILLISECONDS.toNanos(millis), EPOCH.plusMillis(millis).plus(clockError));
  }

  public List<Sent> sent() {
    return wire.sent;
  }

  public List<Sent> sent(String name) {
    return wire.sent.stream().filter(command -> command.name().equals(name)).toList();
  }

  /** The last permission on the wire. */
  public boolean permitted() {
    List<Sent> all = sent("allow_power_on");
    return !all.isEmpty() && all.get(all.size() - 1).value().toString().contains("true");
  }

  public TestStore store() {
    return store;
  }
}
