package evse2mqtt.board.advantics.sim;

/** The kind of DC connector on a pistol. */
public enum Inlet {
  CCS,
  MCS,
  CHADEMO
}
