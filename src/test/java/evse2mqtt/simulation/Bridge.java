package evse2mqtt.simulation;

import evse2mqtt.charging.Moment;
import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.evse.Audience;
import evse2mqtt.evse.Evse;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Journal;
import evse2mqtt.mqtt.CommandRouter;
import evse2mqtt.mqtt.Incoming;
import evse2mqtt.mqtt.MqttPowerStage;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of the bridge, from its start to its exit or death. It does what its threads would. */
final class Bridge {
  static final String BASE = "base";
  private static final int SHUTDOWN_PATIENCE = 8400;

  private final Station station;
  private final Timeline timeline;
  private final Evse<?, ?> evse;
  private final CommandRouter router;
  private final Queue<Input> feedback = new ArrayDeque<>();
  private final long startedAt;
  private long stepDue;
  private long leaveBy = Long.MAX_VALUE;
  private boolean exited;

  Bridge(Station station, Timeline timeline, Broker broker, Audience audience, DataDirectory data) {
    this.station = station;
    this.timeline = timeline;
    startedAt = timeline.now();
    evse =
        Evse.of(
            station.config,
            station.wire,
            data.load(),
            new Evse.Outputs(audience, data, Journal.NONE, powerStage(broker)));
    var target =
        new CommandRouter.Target(
            request -> evse.take(new Input.Commanded(request), now()), null, null);
    router = new CommandRouter(BASE, Map.of(Setup.EVSE, target), broker::answer);
  }

  private Consumer<Setpoint> powerStage(Broker broker) {
    Consumer<Feedback> listener = said -> feedback.add(new Input.Fed(said));
    if (!station.setup.stageOnBroker()) {
      return station.connectStage(listener);
    }
    var stage = new MqttPowerStage(BASE, Setup.EVSE, broker::toStage, timeline::now, startedAt);
    stage.start(listener);
    broker.attach(new StageProgram(station, stage::hear));
    return stage::apply;
  }

  void start() {
    evse.take(Input.Signal.START, now());
    station.wire.hold();
  }

  void command(Incoming message) {
    router.accept(message);
  }

  void shutDown() {
    leaveBy = timeline.now() + SHUTDOWN_PATIENCE;
    evse.take(Input.Signal.SHUT_DOWN, now());
  }

  boolean isLeaving() {
    return leaveBy != Long.MAX_VALUE;
  }

  boolean hasExited() {
    return exited;
  }

  long stepDue() {
    return stepDue;
  }

  /** Takes all that is waiting, and a step if one is due. */
  void work() {
    Moment now = now();
    takeWhatWaits(now);
    if (!evse.nextStep().isAfter(now)) {
      evse.take(Input.Signal.STEP, now);
      if (isLeaving() && (evse.isAtRest() || timeline.now() > leaveBy)) {
        evse.take(Input.Signal.FINISH, now);
        exited = true;
        return;
      }
      takeWhatWaits(now);
    }
    stepDue = startedAt + TimeUnit.NANOSECONDS.toMillis(evse.nextStep().monotonicNanos());
  }

  private void takeWhatWaits(Moment now) {
    for (Input input = next(); input != null; input = next()) {
      evse.take(input, now);
    }
  }

  private @Nullable Input next() {
    Input fromLink = station.wire.poll();
    return fromLink != null ? fromLink : feedback.poll();
  }

  /** Each run counts its monotonic time from its own start. */
  private Moment now() {
    return new Moment(TimeUnit.MILLISECONDS.toNanos(timeline.now() - startedAt), timeline.wall());
  }
}
