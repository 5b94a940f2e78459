package evse2mqtt.simulation;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The hardware, the bridge and the broker on one clock, and all that can be done to them. */
final class World {
  /** Frames reach the bridge, and the checks look, at least this often. */
  private static final int LONGEST_STEP = 50;

  private static final int REPLY_TAKES = 6;

  /** Before a takeover the bridge only listens, and the ADI kit speaks seldom. */
  private static final int KIT_IS_KNOWN_WITHIN = 3000;

  final Timeline timeline = new Timeline();
  final Story story = new Story(timeline);
  final Setup setup;
  final Station station;
  final DataDirectory data;
  final Broker broker = new Broker(story, this::announce);
  private final Subscriber subscriber = new Subscriber(broker, story, this::announce);
  private final List<Witness> witnesses = new ArrayList<>();

  private @Nullable Bridge bridge;
  private Reading reading;
  private int boots;
  private long bootingUntil;
  private boolean killed;
  private long listeningUntil;
  private long frozenUntil;
  private long outOfTouchAt;

  World(Setup setup, Dice dice) {
    this.setup = setup;
    station = new Station(setup, timeline, story, dice);
    data = new DataDirectory(timeline, dice.another());
    reading = station.read();
  }

  /** Each is told before those that are added later. */
  void add(Witness witness) {
    witnesses.add(witness);
  }

  /** Until nothing more is planned. */
  void run() {
    while (timeline.hasPlans()) {
      timeline.advanceTowards(nextStep());
      station.advance();
      look();
      timeline.runWhatIsDue();
      if (bridge != null && isBridgeAwake()) {
        bridge.work();
        if (bridge.hasExited()) {
          data.finishWriting();
          endBridge(Happening.Plain.BRIDGE_EXITED);
        }
      }
      // Before any time passes, so that what the bridge has just done is seen with what it met.
      outOfTouchAt = station.wire.isFailing() ? now() : outOfTouchAt;
    }
    announce(Happening.Plain.THE_END);
  }

  private long nextStep() {
    boolean replyDue = setup.family() == Family.CTRL22 && station.wire.hasJustSent();
    long latest = now() + (replyDue ? REPLY_TAKES : LONGEST_STEP);
    return bridge != null && isBridgeAwake() ? Math.min(latest, bridge.stepDue()) : latest;
  }

  private void look() {
    Reading before = reading;
    Reading next = station.read();
    reading = next;
    if (next.differsFrom(before)) {
      story.note(() -> "  the outlet shows " + next);
    }
    if (before.carAttached() && !next.carAttached()) {
      station.carLeft();
      announce(Happening.Plain.CAR_LEFT);
    }
    if (station.board.boots() != boots) {
      boots = station.board.boots();
      bootingUntil = now() + setup.times().boots();
      announce(Happening.Plain.BOARD_BOOTED);
    }
    if (!isInTouch()) {
      outOfTouchAt = now();
    }
    for (Witness witness : witnesses) {
      witness.look();
    }
  }

  private boolean isInTouch() {
    return isBridgeAwake()
        && !station.wire.isFailing()
        && (broker.isUp() || !setup.stageOnBroker())
        && now() > Math.max(bootingUntil, listeningUntil)
        && !station.hasFlawThat(Flaw.Trait.HALTS);
  }

  void announce(Happening happening) {
    if (!(happening instanceof Happening.Metered || happening instanceof Happening.Answered)) {
      story.note(() -> happening);
    }
    for (Witness witness : witnesses) {
      witness.hear(happening);
    }
  }

  long now() {
    return timeline.now();
  }

  Reading reading() {
    return reading;
  }

  boolean isBridgeRunning() {
    return bridge != null;
  }

  boolean isBridgeAwake() {
    return bridge != null && now() >= frozenUntil;
  }

  /** The last time when bridge and board could not both hear each other. */
  long outOfTouchAt() {
    return outOfTouchAt;
  }

  /** Whether they have been in touch for so long that the bridge must know all there is to know. */
  boolean isUnderControl() {
    return now() - outOfTouchAt > setup.times().regains();
  }

  void arrive(String car) {
    station.board.arrive(car);
    reading = station.read();
    announce(new Happening.Arrived(car));
  }

  /** On DC the car is gone only once its plug is free. */
  void depart() {
    if (station.board.outlet().carAttached()) {
      station.board.depart();
      story.note(() -> "the driver leaves");
      announce(Happening.Plain.CAR_ACTED);
      look();
    }
  }

  void actOnCar(String action) {
    if (station.act(action, "")) {
      story.note(() -> "the car or its driver does: " + action);
      announce(Happening.Plain.CAR_ACTED);
      look();
    }
  }

  void suffer(Flaw flaw) {
    if (station.suffer(flaw)) {
      announce(new Happening.Broke(flaw));
    }
  }

  void repair() {
    station.repair();
    announce(Happening.Plain.REPAIRED);
  }

  void rebootBoard() {
    station.board.act("reboot", "");
    look();
  }

  void setWire(Wire.Condition condition) {
    story.note(() -> "the wire is " + condition);
    station.wire.become(condition);
  }

  void setBroker(boolean up) {
    story.note(() -> up ? "the broker is back" : "the broker is down");
    broker.setUp(up);
  }

  void stepWallClock(long by) {
    story.note(() -> "the wall clock steps by " + Duration.ofMillis(by));
    timeline.stepWallClock(by);
  }

  /** False if it is lost, because no bridge is there to take it. */
  boolean send(Order order) {
    if (bridge == null || !isBridgeAwake() || !broker.isUp()) {
      return false;
    }
    broker.deliver(order, bridge);
    look();
    return true;
  }

  void startBridge() {
    listeningUntil = killed && setup.family() == Family.ADI_KIT ? now() + KIT_IS_KNOWN_WITHIN : 0;
    killed = false;
    announce(Happening.Plain.BRIDGE_STARTED);
    bridge = new Bridge(station, timeline, broker, subscriber, data);
    bridge.start();
  }

  /** As a starved or swapping computer does. What comes meanwhile waits. */
  void freezeBridge(long length) {
    story.note(() -> "the bridge is held up for " + length + " ms");
    frozenUntil = now() + length;
  }

  void killBridge() {
    data.loseProcess();
    killed = true;
    endBridge(Happening.Plain.BRIDGE_KILLED);
  }

  void cutPower() {
    data.losePower();
    endBridge(Happening.Plain.POWER_CUT);
  }

  void shutDownBridge() {
    announce(Happening.Plain.SHUTDOWN_BEGUN);
    requireNonNull(bridge).shutDown();
  }

  private void endBridge(Happening how) {
    bridge = null;
    frozenUntil = 0;
    station.wire.letGo();
    broker.loseBridge();
    announce(how);
  }
}
