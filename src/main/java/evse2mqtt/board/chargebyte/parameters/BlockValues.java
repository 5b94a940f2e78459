package evse2mqtt.board.chargebyte.parameters;

import java.util.List;

/**
 * A block's numbers as they are stored: codes of a {@link Vocabulary} and steps of a {@link
 * Quantity}. What the layout lacks is zero.
 */
record BlockValues(
    BlockLayout layout,
    int version,
    List<Pt1000> pt1000s,
    List<Switchgear> contactors,
    List<Integer> estops,
    Rcm rcm) {
  static final int PT1000S = 4;
  static final int ESTOPS = 3;

  record Pt1000(int abortTemperature, int resistanceOffset) {
    static final int DISABLED = 0x1FFF;

    /** What firmware up to 0.2.2 used instead. */
    static final int FORMERLY_DISABLED = Short.MIN_VALUE;
  }

  record Switchgear(int type, int closeTime, int openTime) {}

  record Rcm(
      int faultPolarity, int testPolarity, int triggerTime, int trippedTime, int normalTime) {
    static final Rcm OFF = new Rcm(0, 0, 0, 0, 0);
  }
}
