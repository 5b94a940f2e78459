package evse2mqtt.charging.dc;

import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Pilot;
import evse2mqtt.charging.Plug;
import evse2mqtt.charging.Unbroken;
import java.time.Duration;

/** Whether a vehicle is attached, and whether the controller has finished with it. */
final class Presence {
  /** A controller that reports its pilot does so every 100 ms. */
  private static final Duration PILOT_DUE_WITHIN = Duration.ofMillis(500);

  private final Unbroken running = new Unbroken(PILOT_DUE_WITHIN);
  private boolean reportsPilot;
  private Plug plug = Plug.UNKNOWN;
  private boolean chargeOver;
  private boolean held;

  void update(DcFacts facts, Moment now) {
    plug = plug(facts, now);
    Phase phase = facts.phase();
    if (plug.endsVisit() || phase.isFrom(Phase.NEGOTIATING, Phase.EXCHANGING_PARAMETERS)) {
      chargeOver = false;
    } else if (phase == Phase.CLOSING
        || (held && !phase.holdsVehicle() && phase != Phase.UNKNOWN)) {
      chargeOver = true;
    }
    held = phase == Phase.UNKNOWN ? held : phase.holdsVehicle();
  }

  private Plug plug(DcFacts facts, Moment now) {
    Phase phase = facts.phase();
    reportsPilot |= facts.pilot() != null;
    boolean pilotWasDue = running.holds(phase != Phase.UNKNOWN && phase != Phase.INITIALISING, now);
    if (!facts.vitals().online()) {
      return Plug.UNKNOWN;
    }
    if (facts.pilot() == Pilot.A && !phase.isFrom(Phase.NEGOTIATING, Phase.EXCHANGING_PARAMETERS)) {
      return Plug.OUT;
    }
    if (phase.holdsVehicle() || Pilot.showsCar(facts.pilot())) {
      return Plug.IN;
    }
    // Older releases, and CHAdeMO, show a vehicle only by talking to it.
    return pilotWasDue && !reportsPilot && phase != Phase.CLOSING ? Plug.UNSEEN : plug;
  }

  Plug plug() {
    return plug;
  }

  boolean chargeOver() {
    return chargeOver;
  }
}
