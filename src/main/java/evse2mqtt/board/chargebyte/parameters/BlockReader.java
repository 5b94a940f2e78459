package evse2mqtt.board.chargebyte.parameters;

import static evse2mqtt.board.chargebyte.parameters.BlockKeys.ABORT_TEMPERATURE;
import static evse2mqtt.board.chargebyte.parameters.BlockKeys.CLOSE_TIME;
import static evse2mqtt.board.chargebyte.parameters.BlockKeys.CONTACTORS;
import static evse2mqtt.board.chargebyte.parameters.BlockKeys.ESTOPS;
import static evse2mqtt.board.chargebyte.parameters.BlockKeys.FAULT_POLARITY;
import static evse2mqtt.board.chargebyte.parameters.BlockKeys.NORMAL_TIME;
import static evse2mqtt.board.chargebyte.parameters.BlockKeys.OPEN_TIME;
import static evse2mqtt.board.chargebyte.parameters.BlockKeys.PT1000S;
import static evse2mqtt.board.chargebyte.parameters.BlockKeys.RCM;
import static evse2mqtt.board.chargebyte.parameters.BlockKeys.RESISTANCE_OFFSET;
import static evse2mqtt.board.chargebyte.parameters.BlockKeys.TEST_POLARITY;
import static evse2mqtt.board.chargebyte.parameters.BlockKeys.TRIGGER_TIME;
import static evse2mqtt.board.chargebyte.parameters.BlockKeys.TRIPPED_TIME;
import static evse2mqtt.board.chargebyte.parameters.BlockKeys.TYPE;
import static evse2mqtt.board.chargebyte.parameters.BlockKeys.VERSION;

import evse2mqtt.board.chargebyte.parameters.BlockValues.Pt1000;
import evse2mqtt.board.chargebyte.parameters.BlockValues.Rcm;
import evse2mqtt.board.chargebyte.parameters.BlockValues.Switchgear;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the vendor's YAML strictly: no slip may switch a protection off unnoticed. */
final class BlockReader {
  /** The firmware accepts fewer abort temperatures than the format does. */
  private static final int LOWEST_ABORT_DECICELSIUS = -400;

  private static final int HIGHEST_ABORT_DECICELSIUS = 1570;

  private final BlockLayout layout;
  private final Consumer<String> warnings;

  BlockReader(BlockLayout layout, Consumer<String> warnings) {
    this.layout = layout;
    this.warnings = warnings;
  }

  BlockValues read(YamlValue file) throws ConfigException {
    var top = file.entries(List.of(VERSION, PT1000S, CONTACTORS, ESTOPS, RCM));
    requireLayout(BlockLayout.V1, top, VERSION);
    requireLayout(BlockLayout.V2, top, RCM);
    int version = version(top.get(VERSION));
    var pt1000s = new ArrayList<Pt1000>();
    for (YamlValue item : list(file, top, PT1000S, BlockValues.PT1000S)) {
      pt1000s.add(pt1000(item));
    }
    var contactors = new ArrayList<Switchgear>();
    for (YamlValue item : list(file, top, CONTACTORS, layout.contactors())) {
      contactors.add(contactor(item, contactors.isEmpty()));
    }
    var estops = new ArrayList<Integer>();
    for (YamlValue item : list(file, top, ESTOPS, BlockValues.ESTOPS)) {
      estops.add(estop(item, estops.isEmpty()));
    }
    return new BlockValues(layout, version, pt1000s, contactors, estops, rcm(top.get(RCM)));
  }

  private int version(@Nullable YamlValue value) throws ConfigException {
    if (value == null) {
      return layout.number();
    }
    String expected = "a whole number from 1 to 65535";
    String text = value.text(expected);
    int version = text.matches("\\+?[1-9]\\d{0,4}") ? Integer.parseInt(text) : 0;
    if (version < 1 || version > 0xFFFF) {
      throw value.error("must be " + expected + ", not " + YamlValue.quote(text) + ".");
    }
    if (version != layout.number()) {
      warn(
          value,
          "is %s in a block of layout %s, which the firmware will report as an error. Remove the key, or choose the layout with --layout."
              .formatted(version, layout.number()));
    }
    return version;
  }

  private List<YamlValue> list(YamlValue file, Map<String, YamlValue> top, String key, int count)
      throws ConfigException {
    String remedy = count + " items, with \"disabled\" for each unused one.";
    YamlValue list = top.get(key);
    if (list == null) {
      throw file.error("lacks \"" + key + "\". Add it as a list of " + remedy);
    }
    List<YamlValue> items = list.items();
    if (items.size() != count) {
      throw list.error(
          "has %s item%s. Layout %s needs exactly %s"
              .formatted(items.size(), items.size() == 1 ? "" : "s", layout.number(), remedy));
    }
    return items;
  }

  private Pt1000 pt1000(YamlValue item) throws ConfigException {
    if (!item.isMapping()) {
      return new Pt1000(abortTemperature(item), 0);
    }
    var entries = item.entries(List.of(ABORT_TEMPERATURE, RESISTANCE_OFFSET));
    requireLayout(BlockLayout.V1, entries, RESISTANCE_OFFSET);
    YamlValue temperature = entries.get(ABORT_TEMPERATURE);
    if (temperature == null) {
      warnOfOmission(item, ABORT_TEMPERATURE);
    }
    return new Pt1000(
        temperature == null ? Pt1000.DISABLED : abortTemperature(temperature),
        orZero(Quantity.RESISTANCE, entries.get(RESISTANCE_OFFSET)));
  }

  private int abortTemperature(YamlValue value) throws ConfigException {
    Quantity temperature = Quantity.TEMPERATURE;
    if (Vocabulary.meansOff(value.text("\"disabled\" or " + temperature.expected()))) {
      return Pt1000.DISABLED;
    }
    int stored = temperature.read(value, warnings);
    if (stored < LOWEST_ABORT_DECICELSIUS || stored > HIGHEST_ABORT_DECICELSIUS) {
      warn(
          value,
          "is %s, which firmware 0.3.1 reports as an error. Keep it from %s to %s."
              .formatted(
                  temperature.write(stored),
                  temperature.write(LOWEST_ABORT_DECICELSIUS),
                  temperature.write(HIGHEST_ABORT_DECICELSIUS)));
    }
    return stored;
  }

  private Switchgear contactor(YamlValue item, boolean first) throws ConfigException {
    Map<String, YamlValue> entries =
        item.isMapping() ? item.entries(List.of(TYPE, CLOSE_TIME, OPEN_TIME)) : Map.of(TYPE, item);
    requireLayout(BlockLayout.V1, entries, CLOSE_TIME);
    requireLayout(BlockLayout.V1, entries, OPEN_TIME);
    if (!entries.containsKey(TYPE)) {
      warnOfOmission(item, TYPE);
    }
    Vocabulary types = Vocabulary.contactorTypes(layout);
    int type = orDisabled(types, entries.get(TYPE));
    if (first
        && layout.atLeast(BlockLayout.V1)
        && !types.write(type).equals(Vocabulary.NORMALLY_OPEN)) {
      warn(
          item,
          "is %s, which puts a Charge Control Y in safe state. Keep the factory's %s."
              .formatted(types.write(type), Vocabulary.NORMALLY_OPEN));
    }
    return new Switchgear(
        type,
        orZero(Quantity.SWITCHING_TIME, entries.get(CLOSE_TIME)),
        orZero(Quantity.SWITCHING_TIME, entries.get(OPEN_TIME)));
  }

  private int estop(YamlValue item, boolean first) throws ConfigException {
    int polarity = Vocabulary.polarities(layout).read(item);
    if (!first && polarity != 0) {
      warn(item, "is in use, but a Charge Control Y has only the first input. Disable it.");
    }
    return polarity;
  }

  private Rcm rcm(@Nullable YamlValue value) throws ConfigException {
    if (value == null) {
      return Rcm.OFF;
    }
    var keys = List.of(FAULT_POLARITY, TEST_POLARITY, TRIGGER_TIME, TRIPPED_TIME, NORMAL_TIME);
    if (!value.isMapping()) {
      String expected = "\"disabled\" or have the keys " + String.join(", ", keys);
      if (!Vocabulary.meansOff(value.text(expected))) {
        throw value.error("must be " + expected + ".");
      }
      return Rcm.OFF;
    }
    var entries = value.entries(keys);
    int fault = orDisabled(Vocabulary.polarities(layout), entries.get(FAULT_POLARITY));
    int test = orDisabled(Vocabulary.polarities(layout), entries.get(TEST_POLARITY));
    if (fault == 0 && test == 0 && keys.subList(2, 5).stream().noneMatch(entries::containsKey)) {
      return Rcm.OFF;
    }
    if (fault == 0 || test == 0) {
      throw value.error(
          "needs both %s and %s. Set both, or write \"rcm: disabled\" alone."
              .formatted(FAULT_POLARITY, TEST_POLARITY));
    }
    return new Rcm(
        fault,
        test,
        rcmTime(value, entries, TRIGGER_TIME),
        rcmTime(value, entries, TRIPPED_TIME),
        rcmTime(value, entries, NORMAL_TIME));
  }

  private int rcmTime(YamlValue rcm, Map<String, YamlValue> entries, String key)
      throws ConfigException {
    YamlValue time = entries.get(key);
    if (time == null) {
      throw rcm.error("lacks \"" + key + "\". Add it: " + Quantity.RCM_TIME.expected() + ".");
    }
    return Quantity.RCM_TIME.read(time, warnings);
  }

  private int orZero(Quantity quantity, @Nullable YamlValue value) throws ConfigException {
    return value == null ? 0 : quantity.read(value, warnings);
  }

  private static int orDisabled(Vocabulary words, @Nullable YamlValue value)
      throws ConfigException {
    return value == null ? 0 : words.read(value);
  }

  private void requireLayout(BlockLayout since, Map<String, YamlValue> entries, String key)
      throws ConfigException {
    YamlValue value = entries.get(key);
    if (value != null && !layout.atLeast(since)) {
      throw value.error(
          "has no place in layout %s. Remove it, or use --layout %s if the firmware reads that."
              .formatted(layout.number(), since.number()));
    }
  }

  private void warnOfOmission(YamlValue item, String key) {
    warn(item, "has no " + key + ", so it is disabled. Add the key.");
  }

  private void warn(YamlValue value, String predicate) {
    warnings.accept(value.remark(predicate));
  }
}
