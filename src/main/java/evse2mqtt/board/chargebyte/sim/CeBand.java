package evse2mqtt.board.chargebyte.sim;

/** Where the Charge Enable line's voltage lies. */
enum CeBand {
  UNKNOWN(0),
  A(1),
  B0(2),
  B(3),
  C(4),
  E(5),
  EC(6),
  INVALID(7);

  final int code;

  CeBand(int code) {
    this.code = code;
  }
}
