package evse2mqtt.board.adi.sim;

import evse2mqtt.sim.Simulator;
import java.util.EnumSet;
import java.util.Set;

/** Simulated kits, powered up at time 0 with no car attached. */
public final class KitSimulators {
  private KitSimulators() {}

  /** Takes the likelier side of every open question. */
  public static Simulator usual(int wiredPhases) {
    return new SimulatedKit(Set.of(), wiredPhases);
  }

  /** Takes the other side of every one. */
  public static Simulator contrary(int wiredPhases) {
    return new SimulatedKit(EnumSet.allOf(Alternative.class), wiredPhases);
  }

  /** On three phases. */
  public static Simulator with(Set<Alternative> alternatives) {
    return new SimulatedKit(Set.copyOf(alternatives), 3);
  }
}
