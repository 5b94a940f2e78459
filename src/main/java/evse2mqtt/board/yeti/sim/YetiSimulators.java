package evse2mqtt.board.yeti.sim;

import evse2mqtt.sim.Simulator;

/** Simulated Yeti boards with the 32 A jumper, powered up at time 0 with no car attached. */
public final class YetiSimulators {
  private YetiSimulators() {}

  /** Firmware 1.2. */
  public static Simulator v1() {
    return new SimulatedYeti(Release.V1_2);
  }

  /** Firmware 2.2. */
  public static Simulator v2() {
    return new SimulatedYeti(Release.V2_2);
  }

  /** Firmware 2.1, which always closes all three phases. */
  public static Simulator v2WithoutPhaseSwitching() {
    return new SimulatedYeti(Release.V2_1);
  }
}
