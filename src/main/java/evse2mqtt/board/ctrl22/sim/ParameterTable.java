package evse2mqtt.board.ctrl22.sim;

import evse2mqtt.sim.MainsPhase;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The names that the host can read and write. No write asks what state the board is in. */
final class ParameterTable {
  private static final long TIME_WRAP_MILLIS = 30_000;
  private static final long FIRST_TEMPERATURE_MILLIS = 10_000;
  private static final int CHIP_CELSIUS = 25;
  private static final int SUPPLY_MILLIVOLTS = 3_300;

  /**
   * @param write takes the parsed value and gives the one for the reply
   */
  record Entry(
      String name, String meaning, @Nullable IntSupplier read, @Nullable IntUnaryOperator write) {}

  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Mainboard board;
  private final long bootMillis;
  private long timeZeroMillis;

  ParameterTable(Mainboard board, CcsMachine machine) {
    this.board = board;
    bootMillis = board.bay().nowMillis();
    timeZeroMillis = bootMillis;
    addStatus(machine);
    addAllocation();
    addSettings();
    addMeasuring();
    addOutputs();
  }

  Collection<Entry> entries() {
    return entries.values();
  }

  OptionalInt read(String name) {
    Entry entry = entries.get(name);
    IntSupplier read = entry == null ? null : entry.read();
    return read == null ? OptionalInt.empty() : OptionalInt.of(read.getAsInt());
  }

  OptionalInt write(String name, int value) {
    Entry entry = entries.get(name);
    IntUnaryOperator write = entry == null ? null : entry.write();
    return write == null ? OptionalInt.empty() : OptionalInt.of(write.applyAsInt(value));
  }

  void writeOnly(String name, String meaning, IntUnaryOperator write) {
    add(name, meaning, null, write);
  }

  private void addStatus(CcsMachine machine) {
    readOnly("ver", "firmware version times ten", board.edition()::version);
    readOnly("ccss", "state of the charging sequence", machine::number);
    readOnly("error", "flags: 1 lock, 2 sequence, 4 eeprom", machine::errors);
    readOnly(
        "temp",
        "chip temperature in degrees Celsius",
        () -> nowMillis() - bootMillis < FIRST_TEMPERATURE_MILLIS ? 0 : CHIP_CELSIUS);
    readOnly("vcc", "supply in mV", () -> SUPPLY_MILLIVOLTS);
    add(
        "time",
        "clock of the LED in ms",
        () -> (int) Math.floorMod(nowMillis() - timeZeroMillis, TIME_WRAP_MILLIS),
        echoing(value -> timeZeroMillis = nowMillis() - value));
    variable("blinks", "flashes of the LED in two seconds", Variable.BLINKS);
  }

  private void addAllocation() {
    boolean old = board.edition().old();
    variable("smaxcur", "allocated current in 100mA", Variable.SMAXCUR);
    variable(old ? "phases" : "sphases", "allocated phases as digits", Variable.SPHASES);
    readOnly("amaxcur", "signalled current in 100mA", board.switchgear()::pwmDeciamperes);
    if (!old) {
      readOnly("aphases", "phases switched on", board.switchgear()::closedPhases);
      variable("xblinks", "as blinks, and stronger", Variable.XBLINKS);
      variable("imaxcur", "installed current in 100mA", Variable.IMAXCUR);
      variable("iphases", "installed phases as digits", Variable.IPHASES);
      variable("icntcrs", "number of contactors", Variable.ICNTCRS);
    }
  }

  private void addSettings() {
    variable("lopnms", "pulse that opens the lock in ms", Variable.LOPNMS);
    variable("lclsms", "pulse that closes the lock in ms", Variable.LCLSMS);
    variable("brdrev", "board revision times ten", Variable.BRDREV);
    variable("cala", "slope of the current calibration", Variable.CALA);
    variable("calb", "offset of the current calibration", Variable.CALB);
    writeOnly("ccsdmp", "debug text on states", storing(Variable.CCSDMP));
    writeOnly("adcdmp", "debug text on pilots", storing(Variable.ADCDMP));
    writeOnly("caldmp", "debug text on currents", storing(Variable.CALDMP));
  }

  private void addMeasuring() {
    Adc adc = board.adc();
    readOnly("cmaxcur", "cable rating in 100mA", adc::cableDeciamperes);
    readOnly("ppilot", "proximity pilot in 100mA", adc::cableDeciamperes);
    readOnly("cpilot", "high level of the control pilot in V", adc::pilotVolts);
    readOnly(
        board.edition().old() ? "cpdtest" : "cpnslp",
        "low level of the control pilot in -V",
        adc::lowLevelVolts);
    add(
        "pilots",
        "measure the pilots",
        () -> adc.pilotsOn() ? 1 : 0,
        echoing(value -> adc.measurePilots(value != 0)));
    add(
        "rms",
        "measure the currents",
        () -> adc.currentsOn() ? 1 : 0,
        echoing(value -> adc.measureCurrents(value != 0)));
    for (MainsPhase phase : MainsPhase.values()) {
      // The real help names the wrong unit too.
      readOnly("cur" + phase.number(), "current in 10mA", () -> adc.deciamperes(phase));
      add(
          "rms" + phase.number(),
          "raw reading; write to take one",
          () -> adc.count(phase),
          value -> value != 0 && adc.startSample(phase) ? 1 : 0);
    }
  }

  private void addOutputs() {
    Switchgear switchgear = board.switchgear();
    add(
        "cpcur",
        "set the PWM by current in 100mA",
        switchgear::pwmDeciamperes,
        value -> {
          switchgear.offer(value);
          return switchgear.pwmDeciamperes();
        });
    writeOnly("sigrel", "pilot relay", echoing(value -> switchgear.connect(value != 0)));
    writeOnly("lock", "cable lock", echoing(value -> board.lock().move(value != 0)));
    writeOnly("ssr", "contactors as digits", echoing(switchgear::closeOnly));
  }

  private void readOnly(String name, String meaning, IntSupplier read) {
    add(name, meaning, read, null);
  }

  private void variable(String name, String meaning, Variable variable) {
    add(name, meaning, () -> board.ram().get(variable), storing(variable));
  }

  private void add(
      String name, String meaning, @Nullable IntSupplier read, @Nullable IntUnaryOperator write) {
    entries.put(name, new Entry(name, meaning, read, write));
  }

  private IntUnaryOperator storing(Variable variable) {
    return echoing(value -> board.ram().set(variable, value));
  }

  private static IntUnaryOperator echoing(IntConsumer write) {
    return value -> {
      write.accept(value);
      return value;
    };
  }

  private long nowMillis() {
    return board.bay().nowMillis();
  }
}
