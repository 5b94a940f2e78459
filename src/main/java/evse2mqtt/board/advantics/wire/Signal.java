package evse2mqtt.board.advantics.wire;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * Some bits of a frame, counted from the lowest of byte 0.
 *
 * @param perUnit raw steps in one physical unit: 10 for a scale of 0.1
 * @param labels the names of an enumeration's values; empty for a number
 * @param roundsDown a limit or an insulation reading must never come out higher than it is
 */
public record Signal(
    String name,
    int start,
    int width,
    boolean signed,
    double perUnit,
    int offset,
    Map<Integer, String> labels,
    boolean roundsDown) {
  private static final double NUDGE = 1e-6;

  static Signal whole(String name, int start, int width) {
    return new Signal(name, start, width, false, 1, 0, Map.of(), false);
  }

  /** Sixteen bits in steps of 0.1. */
  static Signal tenths(String name, int start) {
    return whole(name, start, Short.SIZE).scaled(0.1);
  }

  /** Raw 0, which reads as -40 °C, also means that there is no sensor. */
  static Signal celsius(String name, int start) {
    return new Signal(name, start, Byte.SIZE, false, 1, -40, Map.of(), false);
  }

  /**
   * @param labels numbered from 0, or from where a {@code number=} before a label says
   */
  static Signal choice(String name, int start, int width, String labels) {
    var numbered = new TreeMap<Integer, String>();
    int next = 0;
    for (String label : labels.split(" ", -1)) {
      int equals = label.indexOf('=');
      next = equals < 0 ? next : Integer.parseInt(label.substring(0, equals));
      numbered.put(next++, label.substring(equals + 1));
    }
    return new Signal(
        name, start, width, false, 1, 0, Collections.unmodifiableMap(numbered), false);
  }

  Signal scaled(double scale) {
    return new Signal(name, start, width, signed, 1 / scale, offset, labels, roundsDown);
  }

  Signal withSign() {
    return new Signal(name, start, width, true, perUnit, offset, labels, roundsDown);
  }

  Signal roundedDown() {
    return new Signal(name, start, width, signed, perUnit, offset, labels, true);
  }

  boolean fitsIn(int bytes) {
    return start + width <= bytes * Byte.SIZE;
  }

  double read(long data) {
    long top = data << (Long.SIZE - start - width);
    return (signed ? top >> (Long.SIZE - width) : top >>> (Long.SIZE - width)) / perUnit + offset;
  }

  double least() {
    return (signed ? -(1L << (width - 1)) : 0) / perUnit + offset;
  }

  double most() {
    return ((1L << (signed ? width - 1 : width)) - 1) / perUnit + offset;
  }

  /** Its bits, with all others 0. A value beyond the range saturates. */
  long write(double value) {
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException(name + " is not known");
    }
    double steps = (Math.max(least(), Math.min(most(), value)) - offset) * perUnit;
    long raw = roundsDown ? (long) Math.floor(steps + NUDGE) : Math.round(steps);
    return (raw & ((1L << width) - 1)) << start;
  }

  OptionalInt numberOf(String label) {
    return labels.entrySet().stream()
        .filter(entry -> entry.getValue().equals(label))
        .mapToInt(Map.Entry::getKey)
        .findFirst();
  }
}
