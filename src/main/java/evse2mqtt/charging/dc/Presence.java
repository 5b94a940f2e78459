package evse2mqtt.charging.dc;

import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Plug;

/** Whether a vehicle is attached, and whether the controller has finished with it. */
final class Presence {
  private Plug plug = Plug.UNKNOWN;
  private boolean chargeOver;
  private boolean held;

  void update(DcFacts facts) {
    Phase phase = facts.phase();
    if (!facts.vitals().online()) {
      plug = Plug.UNKNOWN;
    } else if (facts.pilot() == Pilot.A
        && !phase.isFrom(Phase.NEGOTIATING, Phase.EXCHANGING_PARAMETERS)) {
      plug = Plug.OUT;
    } else if (phase.holdsVehicle() || Pilot.showsCar(facts.pilot())) {
      plug = Plug.IN;
    } else if (facts.pilot() == null && phase != Phase.CLOSING) {
      // Older releases, and CHAdeMO, show a vehicle only by talking to it.
      plug = Plug.UNSEEN;
    }
    if (plug.endsVisit() || phase.isFrom(Phase.NEGOTIATING, Phase.EXCHANGING_PARAMETERS)) {
      chargeOver = false;
    } else if (phase == Phase.CLOSING
        || (held && !phase.holdsVehicle() && phase != Phase.UNKNOWN)) {
      chargeOver = true;
    }
    held = phase == Phase.UNKNOWN ? held : phase.holdsVehicle();
  }

  Plug plug() {
    return plug;
  }

  boolean chargeOver() {
    return chargeOver;
  }
}
