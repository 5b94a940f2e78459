package evse2mqtt.board.yeti.sim;

import evse2mqtt.sim.Bay;
import evse2mqtt.sim.PilotOutput;
import java.util.function.Consumer;

/** What both generations of firmware run on. A restart replaces all of it but the bay. */
record Hardware(
    Bay bay, Mcu mcu, ControlLoop loop, PilotCircuit pilot, Relays relays, Rcd rcd, Meter meter) {

  /** In reset nothing drives the coils or the pilot. The lock stays where it is. */
  static Hardware reset(Bay bay, Release release, Consumer<byte[]> transmitter) {
    bay.energise(0);
    bay.drive(PilotOutput.FLOATING);
    var mcu = new Mcu(bay, transmitter);
    var loop = new ControlLoop(mcu);
    var rcd = new Rcd(bay);
    var pilot = new PilotCircuit(bay, release.pilotAveragingMillis());
    return new Hardware(bay, mcu, loop, pilot, new Relays(bay, loop, rcd), rcd, new Meter(bay));
  }

  /** Lets the sensors, which never sleep, see the present moment. */
  void sample() {
    pilot.sample();
    rcd.sample();
    meter.sample();
  }
}
