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
import java.util.StringJoiner;

/** Writes the vendor's YAML, in the short form wherever that loses nothing. */
final class BlockWriter {
  private final BlockLayout layout;
  private final StringJoiner lines = new StringJoiner("\n", "", "\n");

  private BlockWriter(BlockLayout layout) {
    this.layout = layout;
  }

  static String write(BlockValues values) {
    return new BlockWriter(values.layout()).block(values);
  }

  private String block(BlockValues values) {
    lines.add("# evse2mqtt parameters build --layout " + layout.number());
    if (layout.atLeast(BlockLayout.V1)) {
      lines.add(VERSION + ": " + values.version());
    }
    lines.add(PT1000S + ":");
    values.pt1000s().forEach(this::pt1000);
    lines.add(CONTACTORS + ":");
    values.contactors().forEach(this::contactor);
    lines.add(ESTOPS + ":");
    values.estops().forEach(code -> lines.add("  - " + polarity(code)));
    if (layout.atLeast(BlockLayout.V2)) {
      rcm(values.rcm());
    }
    return lines.toString();
  }

  private void pt1000(Pt1000 sensor) {
    int stored = sensor.abortTemperature();
    boolean disabled =
        stored == Pt1000.DISABLED
            || (stored == Pt1000.FORMERLY_DISABLED && layout == BlockLayout.V0);
    String temperature = disabled ? Vocabulary.DISABLED : Quantity.TEMPERATURE.write(stored);
    if (sensor.resistanceOffset() == 0) {
      lines.add("  - " + temperature);
      return;
    }
    entry("  - ", ABORT_TEMPERATURE, temperature);
    entry("    ", RESISTANCE_OFFSET, Quantity.RESISTANCE.write(sensor.resistanceOffset()));
  }

  private void contactor(Switchgear contactor) {
    String type = Vocabulary.contactorTypes(layout).write(contactor.type());
    if (contactor.closeTime() == 0 && contactor.openTime() == 0) {
      lines.add("  - " + type);
      return;
    }
    entry("  - ", TYPE, type);
    entry("    ", CLOSE_TIME, Quantity.SWITCHING_TIME.write(contactor.closeTime()));
    entry("    ", OPEN_TIME, Quantity.SWITCHING_TIME.write(contactor.openTime()));
  }

  private void rcm(Rcm rcm) {
    if (rcm.equals(Rcm.OFF)) {
      entry("", RCM, Vocabulary.DISABLED);
      return;
    }
    lines.add(RCM + ":");
    entry("  ", FAULT_POLARITY, polarity(rcm.faultPolarity()));
    entry("  ", TEST_POLARITY, polarity(rcm.testPolarity()));
    entry("  ", TRIGGER_TIME, Quantity.RCM_TIME.write(rcm.triggerTime()));
    entry("  ", TRIPPED_TIME, Quantity.RCM_TIME.write(rcm.trippedTime()));
    entry("  ", NORMAL_TIME, Quantity.RCM_TIME.write(rcm.normalTime()));
  }

  private String polarity(int code) {
    return Vocabulary.polarities(layout).write(code);
  }

  private void entry(String indent, String key, String value) {
    lines.add(indent + key + ": " + value);
  }
}
