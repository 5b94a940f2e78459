package evse2mqtt.board.ctrl22.sim;

/** The straight line from raw counts to tenths of an ampere, in fixed point. */
record CurrentScale(int slope, int offset, int fractionBits) {
  int deciamperes(int count) {
    return (count * slope + offset + (1 << (fractionBits - 1))) >> fractionBits;
  }

  int count(double amperes) {
    return (int) Math.round((amperes * 10 * (1 << fractionBits) - offset) / slope);
  }
}
