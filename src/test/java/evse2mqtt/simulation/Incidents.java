package evse2mqtt.simulation;

import evse2mqtt.simulation.Order.Press;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Makes up one thing that happens, and plans its end if it has one. */
final class Incidents {
  static final List<String> SOURCES = List.of("solar", "grid", "mqtt");

  private final World world;
  private final Dice dice;
  private final Family family;
  private final List<Runnable> deck = new ArrayList<>();
  private int unfinished;
  private boolean bridgeTroubled;

  Incidents(World world, Dice dice) {
    this.world = world;
    this.dice = dice;
    family = world.setup.family();
    deal(family == Family.MCS ? 1 : 22, this::limit);
    deal(3, () -> world.send(new Order.Release(dice.oneOf(SOURCES))));
    deal(family == Family.MCS ? 0 : 5, this::dip);
    deal(7, () -> forAWhile(new Order.Enable(false), new Order.Enable(true)));
    deal(2, () -> forAWhile(new Order.Serve(false), new Order.Serve(true)));
    deal(4, () -> forAWhile(Press.EMERGENCY_STOP, Press.CLEAR_FAULTS));
    deal(
        8,
        () ->
            world.send(
                dice.oneOf(
                    Press.STOP,
                    Press.STOP,
                    Press.UNLOCK,
                    Press.UNLOCK,
                    Press.REPLUG,
                    Press.CLEAR_FAULTS)));
    deal(4, () -> world.send(token()));
    deal(3, () -> world.send(new Order.Other("set_phases", dice.oneOf("1", "3"))));
    deal(1, this::limitEnergy);
    deal(4, () -> world.send(idleTalk()));
    deal(4, () -> world.actOnCar(dice.oneOf(family.whims())));
    deal(8, this::flaw);
    deal(2, () -> world.send(Press.RESET));
    deal(3, world::rebootBoard);
    deal(9, this::wireTrouble);
    deal(3, this::brokerOutage);
    deal(3, this::clockStep);
    deal(10, this::bridgeTrouble);
  }

  private void deal(int cards, Runnable incident) {
    deck.addAll(Collections.nCopies(cards, incident));
  }

  void cause() {
    dice.oneOf(deck).run();
  }

  void crash() {
    if (isBridgeWell()) {
      kill();
    }
  }

  /** Whether all that was begun has ended. */
  boolean areOver() {
    return unfinished == 0;
  }

  Order token() {
    return new Order.Token(dice.oneOf(Setup.LISTED_TOKEN, "stranger"), dice.percent(50));
  }

  private void limit() {
    double amperes =
        dice.percent(15)
            ? dice.oneOf(0, 3, 5.9).doubleValue()
            : dice.between(60, 12 * world.setup.installationA()) / 10.0;
    boolean inWatts = dice.percent(25);
    double amount = inWatts ? Math.round(amperes * dice.oneOf(230, 400, 690)) : amperes;
    Integer ttlS = dice.percent(35) ? dice.oneOf(1, 3, 10, 60) : null;
    Integer fallbackA = ttlS != null && dice.percent(30) ? dice.oneOf(0, 7, 16) : null;
    world.send(new Order.Limit(dice.oneOf(SOURCES), amount, inWatts, ttlS, fallbackA));
  }

  private void dip() {
    String source = dice.oneOf(SOURCES);
    forAWhile(new Order.Limit(source, 0, false, null, null), new Order.Release(source));
  }

  private void limitEnergy() {
    world.send(new Order.Other("set_energy_limit", String.valueOf(dice.between(1, 30))));
  }

  private Order idleTalk() {
    String question = family == Family.CTRL22 ? "ver?" : "{\"message\": \"none\", \"fields\": {}}";
    return dice.oneOf(
        new Order.Other("board", question),
        new Order.Other("board", question),
        new Order.Other("get_sessions", "0"),
        new Order.Other("set_current/solar", dice.oneOf("NaN", "null", "", "-6", "{\"value\": ")),
        new Order.Other("set_current/installation", "80"),
        new Order.Other("release/cable", "PRESS"),
        new Order.Other("set_enabled", "perhaps"),
        new Order.Other("authorise", Setup.LISTED_TOKEN));
  }

  private void forAWhile(Order order, Order undoing) {
    if (world.send(order)) {
      later(length(), () -> world.send(undoing));
    }
  }

  private void flaw() {
    world.suffer(dice.oneOf(family.flaws()));
    if (dice.percent(40)) {
      later(length(), world::repair);
    }
  }

  private void wireTrouble() {
    if (world.station.wire.condition() == Wire.Condition.SOUND) {
      world.setWire(
          dice.oneOf(
              Wire.Condition.NOISY,
              Wire.Condition.NOISY,
              Wire.Condition.NOISY,
              Wire.Condition.DEAF,
              Wire.Condition.MUTE,
              Wire.Condition.UNPLUGGED));
      later(length(), () -> world.setWire(Wire.Condition.SOUND));
    }
  }

  private void brokerOutage() {
    if (world.broker.isUp()) {
      world.setBroker(false);
      later(length(), () -> world.setBroker(true));
    }
  }

  private void clockStep() {
    long by = dice.oneOf(700L, 20_000L, 3_600_000L, 56L * 365 * 86_400_000);
    world.stepWallClock(dice.percent(50) ? by : -by);
  }

  private void bridgeTrouble() {
    if (!isBridgeWell()) {
      return;
    }
    dice.<Runnable>oneOf(
            this::kill,
            this::kill,
            this::kill,
            this::kill,
            this::powerCut,
            this::shutDown,
            this::freeze)
        .run();
  }

  private boolean isBridgeWell() {
    return !bridgeTroubled && world.isBridgeAwake();
  }

  private void freeze() {
    int length = dice.upTo(4000);
    world.freezeBridge(length);
    later(length, () -> {});
  }

  private void kill() {
    world.killBridge();
    restartLater();
  }

  private void powerCut() {
    world.cutPower();
    if (dice.percent(60)) {
      world.rebootBoard();
    }
    restartLater();
  }

  private void shutDown() {
    bridgeTroubled = true;
    world.shutDownBridge();
    restartOnceGone();
  }

  private void restartOnceGone() {
    later(100, world.isBridgeRunning() ? this::restartOnceGone : this::restartLater);
  }

  private void restartLater() {
    bridgeTroubled = true;
    later(
        300 + length(),
        () -> {
          bridgeTroubled = false;
          world.startBridge();
        });
  }

  /** Now and then on either side of the time that a session survives. */
  private int length() {
    if (dice.percent(5)) {
      return dice.between(20_000, 40_000);
    }
    return dice.percent(50) ? dice.upTo(12_000) : dice.between(1000, 8000);
  }

  private void later(int delay, Runnable ending) {
    unfinished++;
    world.timeline.after(
        delay,
        () -> {
          unfinished--;
          ending.run();
        });
  }
}
