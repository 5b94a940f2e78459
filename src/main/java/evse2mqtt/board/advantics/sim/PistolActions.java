package evse2mqtt.board.advantics.sim;

import static evse2mqtt.sim.ActionTable.choose;
import static evse2mqtt.sim.ActionTable.oneOf;
import static evse2mqtt.sim.ActionTable.refusal;
import static evse2mqtt.sim.ActionTable.word;

import evse2mqtt.sim.ActionTable;
import evse2mqtt.sim.SimAction;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The actions on a pistol's vehicle and wiring. */
final class PistolActions {
  private static final List<Breakdown> BREAKDOWNS = List.of(Breakdown.values());
  private static final Pattern INPUT = Pattern.compile("([1-4])\\s+(on|off)");
  private static final String INPUTS = "an input from 1 to 4, then on or off";

  private final PistolSetup setup;
  private final Cabinet cabinet;
  private final PistolPort port;
  private final Supplier<PistolFirmware> firmware;
  private final List<Temper> tempers;

  PistolActions(
      PistolSetup setup, Cabinet cabinet, PistolPort port, Supplier<PistolFirmware> firmware) {
    this.setup = setup;
    this.cabinet = cabinet;
    this.port = port;
    this.firmware = firmware;
    tempers = setup.ac() ? List.of(Temper.ORDINARY, Temper.STUBBORN) : List.of(Temper.values());
  }

  ActionTable table() {
    var table = new ActionTable();
    String kinds = oneOf(tempers) + "; ordinary if left out";
    table.add(new SimAction("plug", kinds, "A vehicle is plugged in."), kind -> plug("plug", kind));
    table.add(
        new SimAction("arrive", kinds, "A vehicle is plugged in, and started if it is CHAdeMO."),
        this::arrive);
    table.add("unplug", "The vehicle is unplugged at once, even under load.", this::unplug);
    table.add("depart", "The vehicle stops, and is unplugged once it is unlocked.", this::leave);
    table.add("full", "The vehicle ends the charge.", () -> ev().finished = true);
    table.add("restart", "The vehicle toggles the pilot to charge again.", this::restart);
    table.add("pause", "The vehicle pauses the charge.", this::pause);
    table.add("resume", "The vehicle ends its pause.", this::resume);
    table.add("start", "The wired start button is pressed.", () -> firmware.get().pressStart());
    table.add("stop", "The wired stop button is pressed.", cabinet::pressStop);
    table.add(new SimAction("input", INPUTS, "A digital input is switched."), this::input);
    table.add(new SimAction("fault", oneOf(BREAKDOWNS), "Something breaks."), this::fault);
    table.add("repair", "Every fault is removed.", cabinet.breakdowns::clear);
    return table;
  }

  boolean knows(String kind) {
    return tempers.stream().anyMatch(temper -> temper.name().equalsIgnoreCase(kind));
  }

  void depart() {
    if (cabinet.ev() != null) {
      leave();
    }
  }

  private String plug(String action, String kind) {
    Temper temper = kind.isEmpty() ? Temper.ORDINARY : choose(action, tempers, kind);
    require(cabinet.ev() == null, "A vehicle is already plugged in.");
    cabinet.plug(temper, !setup.chademo());
    return "A vehicle is plugged in (" + word(temper) + ").";
  }

  private String arrive(String kind) {
    String outcome = plug("arrive", kind);
    ev().askAgain();
    return outcome;
  }

  private void unplug() {
    ev().finished = true;
    cabinet.unplug();
  }

  private void leave() {
    ev().leaving = true;
    ev().finished = true;
    if (!cabinet.locked) {
      cabinet.unplug();
    }
  }

  private void restart() {
    Ev ev = ev();
    require(!setup.chademo(), "CHAdeMO has no pilot to toggle. Use \"start\".");
    require(!setup.has(Quirk.NO_PILOT_FRAMES), "This release needs the vehicle plugged in anew.");
    require(!firmware.get().inSession(), "The charge session has not ended yet.");
    ev.askAgain();
  }

  private void pause() {
    Ev ev = ev();
    require(
        !setup.ac() && !setup.chademo() && !setup.has(Quirk.NO_PILOT_FRAMES),
        "Only CCS and MCS can pause, on DC and from release 4.2.");
    require(firmware.get().state() == PistolState.CHARGING, "The vehicle is not charging.");
    ev.pausing = true;
  }

  private void resume() {
    require(ev().pausing, "The vehicle is not pausing.");
    ev().pausing = false;
  }

  private String input(String argument) {
    Matcher parts = INPUT.matcher(argument);
    if (!parts.matches()) {
      throw refusal("input", INPUTS, argument);
    }
    cabinet.inputs[Integer.parseInt(parts.group(1)) - 1] = parts.group(2).equals("on");
    return "Input " + parts.group(1) + " is " + parts.group(2) + ".";
  }

  private String fault(String argument) {
    Breakdown breakdown = choose("fault", BREAKDOWNS, argument);
    require(
        breakdown != Breakdown.VEHICLE_EMERGENCY || cabinet.ev() != null,
        "No vehicle is plugged in.");
    require(
        breakdown != Breakdown.INSULATION || setup.has(Quirk.OWN_INSULATION_MONITOR),
        "This controller has no insulation monitor of its own.");
    if (breakdown == Breakdown.NOISE) {
      port.sendNoise();
    } else {
      cabinet.breakdowns.add(breakdown);
    }
    return breakdown.effect;
  }

  private Ev ev() {
    Ev ev = cabinet.ev();
    if (ev == null) {
      throw new IllegalArgumentException("No vehicle is plugged in.");
    }
    return ev;
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
