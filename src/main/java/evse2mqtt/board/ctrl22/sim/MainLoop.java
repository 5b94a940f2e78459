package evse2mqtt.board.ctrl22.sim;

/** The firmware from one reset to the next. */
final class MainLoop {
  private static final String BANNER = "% AGCCS-Ctrl22C --- enter \"?[CR/LF]\" for more details";
  private static final long PASS_MILLIS = 4;

  private final Mainboard board;
  private final CcsMachine machine;
  private final Interpreter interpreter;
  private final Announcer announcer;
  private final long bootMillis;
  private long passDueMillis;
  private boolean halted;

  private MainLoop(Mainboard board, Eeprom eeprom) {
    this.board = board;
    machine = new CcsMachine(board, !eeprom.valid());
    interpreter = new Interpreter(board, machine, eeprom);
    announcer = new Announcer(board.uart(), board.adc());
    bootMillis = board.bay().nowMillis();
    passDueMillis = bootMillis;
  }

  static MainLoop boot(Mainboard board, Eeprom eeprom) {
    board.uart().send(BANNER);
    return new MainLoop(board, eeprom);
  }

  Mainboard board() {
    return board;
  }

  CcsMachine machine() {
    return machine;
  }

  boolean resetWanted() {
    return interpreter.resetWanted();
  }

  long dueMillis() {
    if (halted) {
      return Long.MAX_VALUE;
    }
    long due = Math.min(passDueMillis, board.uart().lineDueMillis());
    return Math.max(due, interpreter.stalledUntilMillis());
  }

  /** The regular pass comes first, so a report that it starts displaces the reply. */
  void run() {
    long now = board.bay().nowMillis();
    if (now >= passDueMillis) {
      passDueMillis = now + PASS_MILLIS - (now - bootMillis) % PASS_MILLIS;
      pass();
    }
    if (now >= board.uart().lineDueMillis()) {
      interpreter.execute(board.uart().takeLine());
      if (interpreter.stalledUntilMillis() <= now) {
        pass();
      }
    }
  }

  void brownOut() {
    if (!halted) {
      halted = true;
      board.switchgear().openContactors();
      board.bay().setLocked(false);
      board.uart().send("[bot]");
    }
  }

  private void pass() {
    board.adc().run(board.bay().nowMillis() - bootMillis);
    board.lock().run();
    machine.run();
    announcer.run(machine.number());
  }
}
