package evse2mqtt.simulation;

import evse2mqtt.charging.dc.Feedback;
import evse2mqtt.charging.dc.Setpoint;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.sim.Outlet;
import evse2mqtt.sim.PilotOutput;
import evse2mqtt.sim.Simulator;
import evse2mqtt.stage.SimulatedStage;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The hardware of one EVSE: the board with its car, the wire to it, and any power stage. */
final class Station {
  /** More than a precharge, which carries no energy to speak of. */
  private static final double FLOWING_A = 2.5;

  private static final Set<Outlet.Drive> SIGHTED =
      EnumSet.of(Outlet.Drive.PLUS_12_V, Outlet.Drive.PWM);

  final Setup setup;
  final EvseConfig config;
  final Simulator board;
  final Wire wire;
  private final @Nullable SimulatedStage stage;
  private final Timeline timeline;
  private final Set<Flaw> flaws = new LinkedHashSet<>();
  private double orderedA;

  Station(Setup setup, Timeline timeline, Story story, Dice dice) {
    this.setup = setup;
    this.timeline = timeline;
    config = setup.read();
    board = config.blueprint().simulator(config.type(), setup.specimen().variant);
    wire = new Wire(board, config, timeline, story, dice);
    stage = setup.family() == Family.DC ? new SimulatedStage(timeline::now) : null;
  }

  void advance() {
    board.advanceTo(timeline.now(), wire::fromBoard);
  }

  /** The way to the power stage, which answers each setpoint to that listener. */
  Consumer<Setpoint> connectStage(Consumer<Feedback> listener) {
    if (stage == null) {
      return setpoint -> {};
    }
    stage.start(listener);
    return setpoint -> {
      orderedA = setpoint.currentA();
      stage.apply(setpoint);
    };
  }

  /** False if it makes no sense just now, as a pause does with no charge running. */
  boolean act(String action, String argument) {
    try {
      if (stage != null && action.equals(SimulatedStage.ACTION.name())) {
        stage.act(argument);
      } else {
        board.act(action, argument);
      }
      return true;
    } catch (IllegalArgumentException refusal) {
      return false;
    }
  }

  boolean suffer(Flaw flaw) {
    boolean fits = board.outlet().carAttached() || !flaw.is(Flaw.Trait.LEAVES_WITH_THE_CAR);
    return fits && act(flaw.action(), flaw.argument()) && flaws.add(flaw);
  }

  void repair() {
    board.act("repair", "");
    if (stage != null) {
      stage.act("repair");
    }
    // The firmware gets over these only by starting again.
    if (flaws.stream().anyMatch(flaw -> flaw.action().equals("glitch"))) {
      board.act("reboot", "");
    }
    flaws.clear();
  }

  void carLeft() {
    flaws.removeIf(flaw -> flaw.is(Flaw.Trait.LEAVES_WITH_THE_CAR));
  }

  Set<Flaw> flaws() {
    return flaws;
  }

  boolean hasFlawThat(Flaw.Trait trait) {
    return !flaws.isEmpty() && flaws.stream().anyMatch(flaw -> flaw.is(trait));
  }

  Reading read() {
    Outlet outlet = board.outlet();
    if (stage == null) {
      return new Reading(
          outlet.carAttached(),
          outlet.livePhases(),
          new PilotOutput(outlet.drive(), outlet.dutyBasisPoints()).offeredAmperes(),
          outlet.drawnAmperes(),
          0,
          outlet.locked(),
          setup.family().isPilotLevel() && !SIGHTED.contains(outlet.drive()),
          outlet.deliveredWh());
    }
    SimulatedStage.Output output = stage.output();
    return new Reading(
        outlet.carAttached(),
        Math.abs(output.currentA()) > FLOWING_A ? 1 : 0,
        output.mode() == Setpoint.Mode.TRANSFER ? orderedA : 0,
        output.currentA(),
        output.voltageV(),
        outlet.locked(),
        false,
        output.deliveredWh());
  }
}
