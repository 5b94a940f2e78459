package evse2mqtt.board.chargebyte.sim;

import evse2mqtt.board.chargebyte.Packet;

/** The error messages that the simulated faults can cause. */
enum Complaint {
  CONTROL_OVERDUE(2, 1),
  C_WITHOUT_ID(3, 3),
  CE_OUT_OF_RANGE(4, 4),
  ID_OUT_OF_RANGE(4, 5),
  SENSOR_OPEN(5, 3),
  TOO_HOT(5, 4),
  TOO_COLD(5, 5),
  NO_PARAMETER_BLOCK(13, 1);

  static final int PACKET_ID = 0x0E;
  static final int UNUSED = 0xFFFF;
  private static final long ACTIVE = 0x8000;

  private final long module;
  private final long reason;

  Complaint(int module, int reason) {
    this.module = module;
    this.reason = reason;
  }

  /** Always marked active: the firmware never takes one back. */
  Packet with(long data1, long data2) {
    return new Packet(
        PACKET_ID,
        (ACTIVE | module) << 48 | reason << 32 | (data1 & 0xFFFF) << 16 | (data2 & 0xFFFF));
  }
}
