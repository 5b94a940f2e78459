package evse2mqtt.board.chargebyte.sim;

/** The firmware's view of one line. It believes a valid band at once, an invalid one slowly. */
final class LineFilter<B extends Enum<B>> {
  private static final int INVALID_AFTER_CYCLES = 3;

  private final B invalid;
  private B believed;
  private int invalidCycles;

  LineFilter(B unknown, B invalid) {
    this.believed = unknown;
    this.invalid = invalid;
  }

  B band() {
    return believed;
  }

  void sample(B measured) {
    invalidCycles = measured == invalid ? Math.min(invalidCycles + 1, INVALID_AFTER_CYCLES) : 0;
    if (invalidCycles == 0 || invalidCycles == INVALID_AFTER_CYCLES) {
      believed = measured;
    }
  }
}
