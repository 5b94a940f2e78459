package evse2mqtt.sim;

/** One of the three live conductors. */
public enum MainsPhase {
  L1(1),
  L2(2),
  L3(3);

  private final int number;

  MainsPhase(int number) {
    this.number = number;
  }

  public int number() {
    return number;
  }
}
