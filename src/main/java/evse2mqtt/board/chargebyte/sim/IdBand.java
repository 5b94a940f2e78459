package evse2mqtt.board.chargebyte.sim;

/** Where the Insertion Detection line's voltage lies. */
enum IdBand {
  UNKNOWN(0),
  NOT_CONNECTED(1),
  CONNECTED(2),
  INVALID(3);

  final int code;

  IdBand(int code) {
    this.code = code;
  }
}
