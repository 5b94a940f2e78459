package evse2mqtt.board.ctrl22.sim;

/** The states of the charging sequence, with the numbers that {@code ccss} gives them. */
enum Ccs {
  OFF(0, 0),
  WINDING_DOWN(1, 0),
  UNLOCKING(2, 0),
  IDLE(3, 1),
  FINISHED(9, 0),
  CONNECTING(10, 10),
  AWAITING_CAR(11, 11),
  LOCKING(20, 20),
  OFFERING(21, 21),
  CHECKING(30, 30),
  CLOSING(31, 31),
  STARTING(32, 32),
  CHARGING(33, 33),
  WITHDRAWING(40, 41),
  PAUSING(41, 42),
  DISCONNECTING(50, 50),
  WAITING(51, 50),
  NO_POWER(56, 51),
  NOT_STARTED(57, 51),
  NEW_PHASES(58, 51),
  NO_CURRENT(59, 51),
  FAILED(90, 112);

  private final int number;
  private final int oldNumber;

  Ccs(int number, int oldNumber) {
    this.number = number;
    this.oldNumber = oldNumber;
  }

  int number(Edition edition) {
    return edition.old() ? oldNumber : number;
  }
}
