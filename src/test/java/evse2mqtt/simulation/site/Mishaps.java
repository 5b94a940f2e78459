package evse2mqtt.simulation.site;

import evse2mqtt.simulation.Dice;
import evse2mqtt.simulation.Story;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** All that happens to a site: cars, controllers, the house, and every kind of failure. */
final class Mishaps {
  private final World world;
  private final Layout layout;
  private final Story story;
  private final Dice dice;
  private final Set<Spot> muteBefore = new HashSet<>();
  private int failures;
  private long troubledUntil;

  Mishaps(World world, Layout layout, Story story, Dice dice) {
    this.world = world;
    this.layout = layout;
    this.story = story;
    this.dice = dice;
  }

  int failures() {
    return failures;
  }

  long troubledUntil() {
    return troubledUntil;
  }

  private void note(String words) {
    story.note(() -> words);
  }

  void runMeters() {
    for (Fuse fuse : layout.fuses()) {
      List<Spot> fed = layout.fedBy(fuse);
      int lag = dice.oneOf(0, 500, 2000);
      if (fuse.blindA != null) {
        world.every(
            dice.oneOf(1000, 5000),
            () -> {
              double[] total = fuse.otherA.clone();
              fed.forEach(
                  spot ->
                      spot.livePhases()
                          .forEach(phase -> total[phase] += spot.onSupply(spot.bay.drawnA())));
              world.timeline.after(
                  lag, () -> world.publish("meter/" + fuse.name, Arrays.toString(total)));
            });
      }
    }
  }

  /** Most are soon followed by a failure, because that is when a share is on its way. */
  void oneMore() {
    Spot spot = dice.oneOf(layout.spots());
    switch (dice.between(0, 11)) {
      case 10, 11 -> ambush();
      case 0, 1, 2, 3, 4 -> comeOrGo(spot);
      case 5 -> fillUpOrNot(spot);
      case 6 -> limit(spot, dice.oneOf(0, 7, 9, 80, 80));
      case 7 -> switchPhases(spot, dice.percent(50));
      case 8 -> throttle(dice.oneOf(layout.fuses()));
      default -> cook(dice.oneOf(layout.fuses()));
    }
    if (dice.between(0, 8 + layout.spots().size() / 2) < 2) {
      world.timeline.after(
          dice.upTo(10_000), () -> fail(dice.oneOf(world.hosts), dice.oneOf(layout.spots())));
    }
  }

  /** The EVSE that has the most goes out of touch, just as it should make way for another. */
  private void ambush() {
    Spot victim =
        Collections.max(layout.spots(), Comparator.comparing(spot -> spot.bay.offeredA()));
    List<Spot> vacant =
        layout.spots().stream().filter(spot -> !spot.bay.board.outlet().carAttached()).toList();
    if (!vacant.isEmpty() && world.now() > troubledUntil) {
      Spot rival = dice.oneOf(vacant);
      world.timeline.after(dice.upTo(2000), () -> fail(world.hosts.get(victim.host), victim));
      world.timeline.after(dice.upTo(2000), () -> comeOrGo(rival));
    }
  }

  void comeOrGo(Spot spot) {
    if (spot.bay.board.outlet().carAttached()) {
      note(spot.name + ": the car leaves");
      spot.bay.board.depart();
      spot.car = null;
    } else {
      spot.car = dice.oneOf(spot.make.cars());
      spot.full = false;
      note(spot.name + ": a car comes, " + spot.car);
      spot.bay.board.arrive(spot.car);
    }
  }

  private void fillUpOrNot(Spot spot) {
    if (spot.car != null && !spot.make.isAdvantics() && !spot.make.isCtrl22()) {
      spot.full = !spot.full;
      note(spot.name + (spot.full ? ": the car is full" : ": the car is hungry"));
      spot.bay.board.act(spot.full ? "full" : "hungry", "");
    }
  }

  private void command(String path, Object value) {
    note(path + " " + value);
    world.publish(path, value.toString());
  }

  private void limit(Spot spot, int amperes) {
    spot.solarA = amperes;
    command("b" + spot.host + "/" + spot.name + "/command/set_current/solar", amperes);
  }

  private void switchPhases(Spot spot, boolean toOne) {
    if (spot.make.switchesPhases() && spot.phases.size() == 3) {
      spot.everSwitched = true;
      spot.onOnePhase = toOne;
      command("b" + spot.host + "/" + spot.name + "/command/set_phases", toOne ? 1 : 3);
    }
  }

  private void throttle(Fuse fuse) {
    if (!layout.hasOtherLimits()) {
      return;
    }
    fuse.throttleA =
        dice.percent(50) ? 5000 : dice.between(Math.max(8, fuse.ratingA / 2), fuse.ratingA);
    repeatThrottle(fuse);
  }

  private void repeatThrottle(Fuse fuse) {
    command(
        "b0/circuit/" + fuse.name + "/command/set_current/grid", Math.min(5000, fuse.throttleA));
  }

  private void cook(Fuse fuse) {
    if (fuse.blindA != null) {
      Arrays.setAll(fuse.otherA, phase -> dice.between(0, fuse.ratingA - fuse.blindA));
      note(fuse.name + ": the other load is " + Arrays.toString(fuse.otherA));
    }
  }

  private void fail(Host host, Spot spot) {
    failures++;
    int length = dice.oneOf(1000, 4000, 15_000, 25_000, 70_000);
    Network.Line line = world.network.lineOf(host);
    switch (dice.between(0, 10)) {
      case 0, 1 -> endBridge(host, "is killed", host::kill, length);
      case 2 -> endBridge(host, "loses its power", host::cutPower, length + 15_000);
      case 3 -> endBridge(host, "is shut down", host::shutDown, length + 9000);
      case 4 -> forAWhile(host.base + " is cut off", length, on -> world.network.cut(host, on));
      case 5 -> {
        if (dice.percent(50)) {
          world.timeline.after(length + 20_000, world.network::autosave);
        }
        forAWhile("the broker is down", length, on -> world.network.setUp(!on));
      }
      case 6 -> {
        int delay = dice.oneOf(300, 2000, 8000, 20_000);
        forAWhile(
            host.base + " is " + delay + " ms late", length, on -> line.delay = on ? delay : 5);
      }
      case 7 ->
          forAWhile(host.base + " loses messages", length, on -> line.lossPercent = on ? 50 : 0);
      case 8, 9 -> forAWhile(spot.name + ": the link is cut", length, spot.bay::cutLink);
      default -> {
        note(spot.name + ": the board reboots");
        spot.bay.board.act("reboot", "");
      }
    }
  }

  private void forAWhile(String what, int length, Consumer<Boolean> set) {
    note(what + ", for " + length + " ms");
    set.accept(true);
    troubledUntil = Math.max(troubledUntil, world.now() + length);
    world.timeline.after(length, () -> set.accept(false));
  }

  private void endBridge(Host host, String how, Runnable end, int length) {
    if (host.isRunning() && !host.isLeaving()) {
      forAWhile(host.base + " " + how, length, on -> (on ? end : (Runnable) host::start).run());
    }
  }

  /** Once all works again, controllers say what may have been lost, and more cars come. */
  void repeatCommands() {
    layout.fuses().forEach(this::repeatThrottle);
    for (Spot spot : layout.spots()) {
      if (!spot.bay.board.outlet().carAttached() && dice.percent(80)) {
        comeOrGo(spot);
      }
      if (spot.solarA != Integer.MAX_VALUE) {
        limit(spot, spot.solarA);
      }
      if (spot.everSwitched) {
        switchPhases(spot, spot.onOnePhase);
      }
    }
  }

  /** These boards end a charge by themselves, and their drivers then give up. */
  void sendFinishedCarsAway() {
    for (Spot spot : layout.spots()) {
      // Though the controller may start, the vehicle does not talk to it again.
      boolean mute = spot.car != null && spot.bay.says("step").equals("waiting_for_vehicle");
      boolean stillMute = muteBefore.remove(spot) && mute;
      if (mute) {
        muteBefore.add(spot);
      }
      boolean over =
          spot.car != null
              && (spot.make.isAdvantics() || spot.make.isCtrl22())
              && (spot.bay.says("session_id").equals("null")
                  || spot.bay
                      .says("reason")
                      .matches("waiting_for_button.*|replug_needed|ac_charge_interrupted"));
      if (over || stillMute) {
        comeOrGo(spot);
      }
    }
  }
}
