package evse2mqtt.board.advantics.sim;

import evse2mqtt.link.can.CanFrame;
import evse2mqtt.sim.ActionTable;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.PilotOutput;
import evse2mqtt.sim.SimAction;
import evse2mqtt.sim.Simulator;
import java.util.List;
import java.util.function.Consumer;

/** One pistol of a controller. It runs in fixed ticks, so any step size gives one result. */
final class SimulatedPistol implements Simulator {
  private static final long BOOT_MILLIS = 15_000;
  private static final long SETTLED_MILLIS = 500;
  private static final double TICK_HOURS = PistolFirmware.TICK_MILLIS / 3_600_000.0;

  private static final double AC_VOLTS = 230;

  private final PistolSetup setup;
  private final Cabinet cabinet = new Cabinet();
  private final PistolPort port;
  private final PistolActions doings;
  private final ActionTable actions;
  private PistolFirmware firmware;
  private int boots = 1;
  private long nowMillis;
  private long nextTickMillis;
  private double deliveredWh;
  private long roundAmperes;
  private long roundSinceMillis;
  private long settledAmperes;

  SimulatedPistol(PistolSetup setup) {
    this.setup = setup;
    port = new PistolPort(setup, cabinet);
    firmware =
        new PistolFirmware(setup, cabinet, port, setup.has(Quirk.COLD_START) ? BOOT_MILLIS : 0);
    doings = new PistolActions(setup, cabinet, port, this::firmware);
    actions = doings.table();
    actions.add("reboot", "The controller restarts, which takes 16 s.", this::reboot);
  }

  private PistolFirmware firmware() {
    return firmware;
  }

  @Override
  public void receive(byte[] bytes) {
    for (CanFrame frame : CanFrame.fromRecords(bytes)) {
      firmware.hear(frame, nowMillis);
    }
  }

  @Override
  public void advanceTo(long millis, Consumer<byte[]> toHost) {
    port.flush(toHost);
    while (nextTickMillis <= millis) {
      nowMillis = nextTickMillis;
      nextTickMillis += PistolFirmware.TICK_MILLIS;
      meter();
      firmware.tick(nowMillis);
      unplugIfLeaving();
      port.flush(toHost);
    }
    nowMillis = Math.max(nowMillis, millis);
  }

  private void meter() {
    Ev ev = cabinet.ev();
    double amperes = amperes();
    if (ev != null) {
      double wh =
          amperes * (setup.ac() ? setup.acPhases() * AC_VOLTS : Ev.BATTERY_VOLTS) * TICK_HOURS;
      ev.store(wh);
      deliveredWh += Math.max(0, wh);
    }
    // The description is logged whenever it changes, so it leaves ramps out.
    if (Math.round(amperes) != roundAmperes) {
      roundAmperes = Math.round(amperes);
      roundSinceMillis = nowMillis;
    } else if (roundAmperes == 0 || nowMillis - roundSinceMillis >= SETTLED_MILLIS) {
      settledAmperes = roundAmperes;
    }
  }

  private double amperes() {
    Ev ev = cabinet.ev();
    if (ev == null || !ev.connected) {
      return 0;
    }
    return setup.ac() ? ev.acAmperes : firmware.reportedAmperes();
  }

  private void unplugIfLeaving() {
    Ev ev = cabinet.ev();
    if (ev != null && ev.leaving && !cabinet.locked) {
      cabinet.unplug();
    }
  }

  private void reboot() {
    boots++;
    Ev ev = cabinet.ev();
    if (ev != null) {
      ev.connected = false;
      ev.acAmperes = 0;
      // To a vehicle with a pilot, the interruption is as good as being plugged in again.
      ev.eager = !setup.chademo() && !ev.finished;
    }
    cabinet.locked = false;
    firmware = new PistolFirmware(setup, cabinet, port, nowMillis + BOOT_MILLIS);
  }

  @Override
  public Outlet outlet() {
    Ev ev = cabinet.ev();
    PilotOutput pilot = setup.ac() ? firmware.pilot() : PilotOutput.FLOATING;
    int phases = setup.ac() ? setup.acPhases() : 1;
    return new Outlet(
        ev != null,
        pilot.drive(),
        pilot.dutyBasisPoints(),
        ev != null && ev.connected ? phases : 0,
        amperes(),
        cabinet.locked,
        deliveredWh);
  }

  @Override
  public int boots() {
    return boots;
  }

  @Override
  public List<SimAction> actions() {
    return actions.actions();
  }

  @Override
  public String act(String action, String argument) {
    return actions.act(action, argument);
  }

  @Override
  public void arrive(String carKind) {
    act("arrive", doings.knows(carKind) ? carKind : "");
  }

  @Override
  public void depart() {
    doings.depart();
  }

  @Override
  public String describe() {
    Ev ev = cabinet.ev();
    if (ev == null) {
      return "no vehicle, " + firmware.stateInWords() + firmware.outputsInWords();
    }
    String power = setup.ac() ? "contactor closed" : "battery connected";
    return "vehicle attached, "
        + firmware.stateInWords()
        + (ev.connected ? ", " + power + ", " + settledAmperes + " A" : "")
        + (setup.ac() ? "" : ", " + ev.percent() + " %")
        + firmware.outputsInWords();
  }
}
