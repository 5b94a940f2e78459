package evse2mqtt.board.ctrl22.sim;

import java.util.OptionalInt;

/** Carries out the host's lines, including those that hold up or restart the firmware. */
final class Interpreter {
  private static final long HELP_MILLIS = 300;
  private static final long SAVE_MILLIS = 45;
  private static final long DUMP_MILLIS = 4_000;
  private static final int DUMP_SAMPLES = 1_000;
  private static final int SAMPLES_PER_WAVE = 200;
  private static final int FIRST_SESSION_STATE = 20;
  private static final String PARSE_ERROR = "parse error";

  private final Mainboard board;
  private final Uart uart;
  private final CcsMachine machine;
  private final Eeprom eeprom;
  private final ParameterTable table;
  private long stalledUntilMillis;
  private boolean resetWanted;

  Interpreter(Mainboard board, CcsMachine machine, Eeprom eeprom) {
    this.board = board;
    this.uart = board.uart();
    this.machine = machine;
    this.eeprom = eeprom;
    table = new ParameterTable(board, machine);
    table.writeOnly("save", "store the settings in the eeprom", this::save);
    table.writeOnly("reset", "restart the firmware", this::reset);
    table.writeOnly("usage", "this text", this::usage);
    table.writeOnly("rmsdmp", "list the last current samples", this::dumpSamples);
  }

  /** The firmware does nothing else before this time. */
  long stalledUntilMillis() {
    return stalledUntilMillis;
  }

  boolean resetWanted() {
    return resetWanted;
  }

  void execute(String text) {
    ParsedLine line = ParsedLine.of(text);
    if (line instanceof ParsedLine.Read read) {
      answer(read.name(), table.read(read.name()));
    } else if (line instanceof ParsedLine.Write write) {
      answer(write.name(), table.write(write.name(), write.value()));
    } else if (line instanceof ParsedLine.Help) {
      help();
    } else {
      uart.reply(PARSE_ERROR);
    }
  }

  private void answer(String name, OptionalInt value) {
    String reply = value.isPresent() ? name + "=" + value.getAsInt() : PARSE_ERROR;
    if (stalledUntilMillis > board.bay().nowMillis()) {
      uart.replyInTurn(reply);
    } else if (!resetWanted) {
      uart.reply(reply);
    }
  }

  private int save(int value) {
    if (value == 0 || machine.number() >= FIRST_SESSION_STATE) {
      return 0;
    }
    eeprom.save(board.edition(), board.ram());
    stalledUntilMillis = uart.block(SAVE_MILLIS);
    return 1;
  }

  private int reset(int value) {
    resetWanted = value != 0;
    return value;
  }

  private int usage(int value) {
    if (value != 0) {
      help();
    }
    return value;
  }

  private void help() {
    if (!board.edition().old()) {
      uart.reply("usage=1");
    }
    HelpBlock.lines(board.edition(), table).forEach(uart::send);
    stalledUntilMillis = uart.block(HELP_MILLIS);
  }

  private int dumpSamples(int value) {
    OptionalInt count = board.adc().lastCount();
    if (value == 0 || count.isEmpty()) {
      return 0;
    }
    double peak = count.getAsInt() * Math.sqrt(2);
    for (int i = 0; i < DUMP_SAMPLES; i++) {
      double wave = StrictMath.sin(2 * Math.PI * i / SAMPLES_PER_WAVE);
      uart.send("% sample " + i + " " + Math.round(peak * wave));
    }
    stalledUntilMillis = uart.block(DUMP_MILLIS);
    return 1;
  }
}
