package evse2mqtt.board.advantics.sim;

import evse2mqtt.board.advantics.wire.Interface;
import java.util.Set;

/**
 * What a pistol is, and how it is configured.
 *
 * @param acPhases how many are wired; 0 on DC
 */
record PistolSetup(Interface version, Inlet inlet, int acPhases, int pistol, Set<Quirk> quirks) {
  private static final int MAX_PISTOL = 31;

  PistolSetup {
    if (pistol < 0 || pistol > MAX_PISTOL) {
      throw new IllegalArgumentException("A pistol's index is 0 to 31, not " + pistol + ".");
    }
    quirks = Set.copyOf(quirks);
  }

  boolean has(Quirk quirk) {
    return quirks.contains(quirk);
  }

  boolean ac() {
    return acPhases > 0;
  }

  boolean chademo() {
    return inlet == Inlet.CHADEMO;
  }

  boolean version30() {
    return version == Interface.V2 && !ac() && has(Quirk.VERSION_3_0);
  }

  /** Whether setpoints go out as DC_Power_Control, under whichever identifier. */
  boolean hasPowerControl() {
    return version == Interface.V3 || version30();
  }
}
