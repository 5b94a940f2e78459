package evse2mqtt.simulation;

import evse2mqtt.simulation.Order.Press;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Brings cars and takes them away again, with incidents before, during and between their visits.
 */
final class Storyteller {
  private static final int VISITS = 10;
  private static final int GLANCE = 250;
  private static final int PATIENCE = 60_000;

  private final World world;
  private final Dice dice;
  private final Incidents incidents;
  private final Mandate mandate;
  private final Entitlement entitlement;
  private final Vacancy vacancy;
  private int visits;

  Storyteller(World world, Dice dice, Mandate mandate, Entitlement entitlement, Vacancy vacancy) {
    this.world = world;
    this.dice = dice;
    this.mandate = mandate;
    this.entitlement = entitlement;
    this.vacancy = vacancy;
    incidents = new Incidents(world, dice);
  }

  void begin() {
    after(
        dice.upTo(5000),
        () -> {
          world.startBridge();
          awaitNextCar();
        });
  }

  private void awaitNextCar() {
    if (dice.percent(15)) {
      after(dice.upTo(4000), this::visit);
    } else {
      once(vacancy::isPlain, () -> cause(dice.percent(75) ? 0 : 1, this::visit));
    }
  }

  private void visit() {
    visits++;
    Family family = world.setup.family();
    String car = dice.oneOf(dice.percent(10) ? family.oddCars() : family.eagerCars());
    Order token =
        dice.percent(88)
            ? new Order.Token(Setup.LISTED_TOKEN, dice.percent(50))
            : incidents.token();
    boolean asks = world.setup.needsAuthorization() && dice.percent(92);
    boolean asksFirst = dice.percent(30);
    if (asks && asksFirst) {
      world.send(token);
    }
    world.arrive(car);
    after(
        dice.upTo(3000),
        () -> {
          if (asks && !asksFirst) {
            world.send(token);
          }
          cause(dice.percent(85) ? 0 : 1, () -> awaitPower(this::stay));
        });
  }

  /** A car that is owed nothing waits too, to see whether it gets something all the same. */
  private void awaitPower(Runnable next) {
    int least = dice.between(1000, 2 * world.setup.times().starts() / 3);
    long until = world.now() + least;
    once(
        () -> world.reading().live() || (!entitlement.holds() && world.now() > until),
        () -> after(dice.upTo(3000), next));
  }

  private void stay() {
    Runnable rest = () -> cause(dice.between(0, 4), this::linger);
    if (dice.percent(88)) {
      rest.run();
      return;
    }
    // Left to chance, a crash would seldom be the only trouble.
    once(
        world::isUnderControl,
        () ->
            after(
                1200,
                () -> {
                  incidents.crash();
                  once(
                      () -> incidents.areOver() && world.isUnderControl(), () -> after(1500, rest));
                }));
  }

  private void cause(int count, Runnable next) {
    if (count == 0) {
      next.run();
      return;
    }
    incidents.cause();
    int pause =
        dice.percent(20) ? dice.between(5000, world.setup.times().stops() + 6000) : dice.upTo(4000);
    after(pause, () -> cause(count - 1, next));
  }

  private void linger() {
    if (dice.percent(50)) {
      leave();
    } else {
      once(
          () -> incidents.areOver() && world.isUnderControl(),
          () -> once(() -> world.reading().live() || !entitlement.holds(), this::leave));
    }
  }

  private void leave() {
    world.depart();
    once(
        () -> !world.reading().carAttached(),
        () -> {
          if (world.reading().carAttached()) {
            world.actOnCar("unplug");
          }
          tidyUp();
        });
  }

  private void tidyUp() {
    boolean last = visits == VISITS;
    if (!last && dice.percent(15)) {
      awaitNextCar();
      return;
    }
    once(
        incidents::areOver,
        () -> {
          Runnable next = last ? this::end : this::awaitNextCar;
          if (entitlement.awaitsOverhaul()) {
            overhaul(next);
          } else {
            restore(next);
          }
        });
  }

  private void overhaul(Runnable next) {
    world.repair();
    world.send(new Order.Other("set_energy_limit", "0"));
    Runnable clear =
        () ->
            once(
                vacancy::isPlain,
                () -> {
                  world.send(Press.CLEAR_FAULTS);
                  world.announce(Happening.Plain.OVERHAULED);
                  restore(next);
                });
    if (world.setup.family() != Family.YETI) {
      after(GLANCE, clear);
      return;
    }
    // Its relay faults ask for this.
    once(
        world::isUnderControl,
        () -> {
          int boots = world.station.board.boots();
          world.send(Press.RESET);
          once(() -> world.station.board.boots() > boots, clear);
        });
  }

  private void restore(Runnable next) {
    if (mandate.isObstructed()) {
      List.of(Press.CLEAR_FAULTS, new Order.Enable(true), new Order.Serve(true))
          .forEach(world::send);
      Incidents.SOURCES.forEach(source -> world.send(new Order.Release(source)));
    }
    after(GLANCE, next);
  }

  private void end() {
    once(
        vacancy::isPlain,
        () -> {
          world.shutDownBridge();
          once(() -> !world.isBridgeRunning(), () -> {});
        });
  }

  private void after(int delay, Runnable next) {
    world.timeline.after(delay, next);
  }

  /** Goes on regardless after a while. Whether that was too long is for the checks to say. */
  private void once(BooleanSupplier condition, Runnable next) {
    glance(condition, world.now() + PATIENCE, next);
  }

  private void glance(BooleanSupplier condition, long until, Runnable next) {
    if (condition.getAsBoolean() || world.now() > until) {
      next.run();
    } else {
      after(GLANCE, () -> glance(condition, until, next));
    }
  }
}
