package evse2mqtt.board.chargebyte.sim;

import evse2mqtt.sim.Simulator;

/** Simulated safety controllers, powered up at time 0 and waiting in init, with no vehicle. */
public final class ControllerSimulators {
  private ControllerSimulators() {}

  /** Firmware 0.3.1. */
  public static Simulator current() {
    return new SimulatedController(FirmwareImage.CURRENT);
  }

  /** Firmware 0.2.4: a shorter timeout, no error messages, and nothing about its chip. */
  public static Simulator old() {
    return new SimulatedController(FirmwareImage.OLD);
  }

  /** As {@link #current}, but CCSReady 2 gives safe state, as the manual has it. */
  public static Simulator strict() {
    return new SimulatedController(FirmwareImage.STRICT);
  }
}
