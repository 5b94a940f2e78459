package evse2mqtt.board.yeti.sim;

import evse2mqtt.board.yeti.wire.V1.ControlMode;
import evse2mqtt.board.yeti.wire.V1.SimulationData;

/** What the host can set in firmware 1.x, at the values that it boots with. */
final class V1Settings {
  ControlMode mode = ControlMode.MODE_NONE;
  float maxAmperes = Release.JUMPER_AMPERES;
  boolean threePhases = true;
  boolean ventilated;
  boolean reclosingAllowed = true;
  boolean simulating;
  SimulationData simulated = SimulationData.getDefaultInstance();
}
