package evse2mqtt.board.advantics.sim;

import evse2mqtt.board.advantics.wire.Interface;
import evse2mqtt.sim.Simulator;
import java.util.List;
import java.util.Set;

/** Simulated charge controllers with no vehicle, which initialise during their first second. */
public final class PistolSimulators {
  private PistolSimulators() {}

  public static Simulator dc(Interface version, Inlet inlet, int pistol, Set<Quirk> quirks) {
    return new SimulatedPistol(new PistolSetup(version, inlet, 0, pistol, quirks));
  }

  public static Simulator ac(int pistol, int phases, Set<Quirk> quirks) {
    return new SimulatedPistol(new PistolSetup(Interface.V2, Inlet.CCS, phases, pistol, quirks));
  }

  /** One bus with CCS in version 3 as pistol 1, AC as 2, and CHAdeMO in version 2 as 3. */
  public static Simulator station() {
    return new SimulatedStation(
        List.of(
            dc(Interface.V3, Inlet.CCS, 1, Set.of()),
            ac(2, 3, Set.of()),
            dc(Interface.V2, Inlet.CHADEMO, 3, Set.of())));
  }
}
