package evse2mqtt.board.ctrl22.sim;

/** A firmware version, and what sets it apart. */
enum Edition {
  V1_5(15, 10_000),
  APRIL_3(13, 30_000);

  private final int version;
  private final long startingMillis;

  Edition(int version, long startingMillis) {
    this.version = version;
    this.startingMillis = startingMillis;
  }

  boolean old() {
    return this == APRIL_3;
  }

  int version() {
    return version;
  }

  /** How long a new charge is deaf to the allocation. */
  long startingMillis() {
    return startingMillis;
  }

  /** The default calibration, which is also the truth about the simulated transformers. */
  CurrentScale scale() {
    return old() ? new CurrentScale(19_019, -3392, 14) : new CurrentScale(1130, -212, 10);
  }
}
