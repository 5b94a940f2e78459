package evse2mqtt.board.ctrl22.sim;

import evse2mqtt.sim.ActionTable;
import evse2mqtt.sim.Bay;
import evse2mqtt.sim.BayActions;
import evse2mqtt.sim.Defect;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.SimAction;
import evse2mqtt.sim.Simulator;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;

/** A Ctrl22 on a bay. Time jumps from one event to the next, so any step size gives one result. */
final class SimulatedCtrl22 implements Simulator {
  /** A state report with the top bit of two bytes flipped. */
  private static final String DAMAGED_LINE = "[cc" + (char) 0xf3 + "s=" + (char) 0xb3 + "]";

  /** A long write takes its time at 115200 baud. */
  private static final int BURST_BYTES = 23;

  private static final long BURST_MILLIS = 2;

  private enum Glitch {
    LOST_REPLY,
    ADC,
    LOCK_JAM,
    BROWNOUT
  }

  private static final List<Glitch> GLITCHES = List.of(Glitch.values());

  private final Edition edition;
  private final Eeprom eeprom;
  private final Bay bay = new Bay();
  private final Terminals terminals = new Terminals(bay);
  private final Motorist motorist = new Motorist(bay);
  private final ActionTable actions = BayActions.on(bay);
  private final Queue<byte[]> arriving = new ArrayDeque<>();
  private long nextBurstMillis;
  private MainLoop firmware;
  private int boots;

  SimulatedCtrl22(Edition edition, Eeprom eeprom) {
    this.edition = edition;
    this.eeprom = eeprom;
    firmware = boot();
    actions.add(
        new SimAction(
            "arrive", BayActions.CAR_KINDS, "A driver plugs in and presses the button as needed."),
        this::plugAndPress);
    actions.add("button", "The button is pressed.", this::pressButton);
    actions.add("reboot", "The board is reset.", () -> firmware = boot());
    terminals.addActionsTo(actions);
    actions.add(
        new SimAction("glitch", ActionTable.oneOf(GLITCHES), "The board itself misbehaves."),
        this::glitch);
  }

  @Override
  public void receive(byte[] bytes) {
    for (int from = 0; from < bytes.length; from += BURST_BYTES) {
      byte[] burst = Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + BURST_BYTES));
      if (from == 0 && arriving.isEmpty()) {
        uart().receive(burst);
        nextBurstMillis = bay.nowMillis() + BURST_MILLIS;
      } else {
        arriving.add(burst);
      }
    }
  }

  @Override
  public void advanceTo(long millis, Consumer<byte[]> toHost) {
    for (long next = nextEventMillis(); next <= millis; next = nextEventMillis()) {
      bay.advanceTo(next);
      if (uart().outputDueMillis() == next) {
        byte[] line = uart().takeOutput();
        if (!bay.has(Defect.SILENCE)) {
          toHost.accept(line);
        }
      } else if (burstDueMillis() == next) {
        uart().receive(arriving.remove());
        nextBurstMillis += BURST_MILLIS;
      } else if (motorist.dueMillis() == next) {
        motorist.glanceAt(firmware.machine());
      } else {
        firmware.run();
        if (firmware.resetWanted()) {
          firmware = boot();
        }
      }
    }
    bay.advanceTo(millis);
  }

  @Override
  public Outlet outlet() {
    return bay.outlet();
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
    String outcome = actions.act(action, argument);
    if (bay.take(Defect.NOISE)) {
      uart().send(DAMAGED_LINE);
    }
    return outcome;
  }

  @Override
  public void arrive(String carKind) {
    act("arrive", carKind);
  }

  @Override
  public void depart() {
    act("unplug", "");
    motorist.depart();
  }

  private MainLoop boot() {
    boots++;
    return MainLoop.boot(Mainboard.reset(edition, bay, terminals, eeprom), eeprom);
  }

  private Uart uart() {
    return firmware.board().uart();
  }

  private long nextEventMillis() {
    return Math.min(
        Math.min(firmware.dueMillis(), burstDueMillis()),
        Math.min(uart().outputDueMillis(), motorist.dueMillis()));
  }

  private long burstDueMillis() {
    return arriving.isEmpty() ? Long.MAX_VALUE : nextBurstMillis;
  }

  private String plugAndPress(String carKind) {
    String plugged = actions.act("plug", carKind);
    motorist.arrive();
    return plugged + " Its driver presses the button as needed.";
  }

  private void pressButton() {
    // Two people at one button would undo each other's presses.
    motorist.stepAside();
    firmware.machine().pressButton();
  }

  private String glitch(String argument) {
    return switch (ActionTable.choose("glitch", GLITCHES, argument)) {
      case LOST_REPLY -> {
        uart().loseNextReply();
        yield "The next reply is dropped.";
      }
      case ADC -> {
        firmware.board().adc().lockUp();
        yield "Nothing more is measured until the board is reset.";
      }
      case LOCK_JAM -> {
        bay.jamLock();
        yield "The lock cannot move until it is repaired.";
      }
      case BROWNOUT -> {
        firmware.brownOut();
        yield "The supply dips, and the board halts until it is rebooted.";
      }
    };
  }
}
