package evse2mqtt.board.ctrl22.sim;

import evse2mqtt.sim.Simulator;
import java.util.Map;

/** Simulated Ctrl22 boards, powered up at time 0 with no car attached. */
public final class Ctrl22Simulators {
  private Ctrl22Simulators() {}

  /** Firmware 1.5 with its defaults saved: 16 A on three phases. */
  public static Simulator current() {
    return new SimulatedCtrl22(Edition.V1_5, Eeprom.holding(Map.of()));
  }

  /** Firmware 1.5 on a new board, whose EEPROM has never been written. */
  public static Simulator blank() {
    return new SimulatedCtrl22(Edition.V1_5, new Eeprom());
  }

  /** Firmware 1.5 that offers nothing after a boot until the host raises {@code imaxcur}. */
  public static Simulator denying() {
    return new SimulatedCtrl22(Edition.V1_5, Eeprom.holding(Map.of(Variable.IMAXCUR, 0)));
  }

  /** The firmware of 3 April 2021, which the vendor's manual describes. */
  public static Simulator manual() {
    return new SimulatedCtrl22(Edition.APRIL_3, Eeprom.holding(Map.of()));
  }
}
