package evse2mqtt.board.advantics.wire;

import evse2mqtt.link.can.CanFrame;
import java.util.List;

/** A frame together with its layout, so that signals can be read and set by the vendor's names. */
public record Telegram(Layout layout, CanFrame frame) {
  private static final int PISTOL_SHIFT = 24;

  static int wireId(int pistol, int baseId) {
    return pistol << PISTOL_SHIFT | baseId;
  }

  /** All five bits above the base id. */
  public static int pistolOf(CanFrame frame) {
    return frame.id() >>> PISTOL_SHIFT;
  }

  public static int baseIdOf(CanFrame frame) {
    return frame.id() & ((1 << PISTOL_SHIFT) - 1);
  }

  public String name() {
    return layout.name();
  }

  /** A short frame of an earlier revision lacks some. */
  public List<Signal> signals() {
    if (frame.length() >= layout.length()) {
      return layout.signals();
    }
    return layout.signals().stream().filter(signal -> signal.fitsIn(frame.length())).toList();
  }

  /** In its physical unit. One that a short frame lacks reads as raw 0. */
  public double number(String signal) {
    return layout.signal(signal).read(frame.data());
  }

  public boolean isSet(String signal) {
    return number(signal) != 0;
  }

  /** The name of an enumeration's value, or its number if it has none. */
  public String label(String signal) {
    Signal bits = layout.signal(signal);
    int number = (int) bits.read(frame.data());
    String label = bits.labels().get(number);
    return label != null ? label : String.valueOf(number);
  }

  public Telegram with(String signal, double value) {
    Signal bits = layout.signal(signal);
    long mask = ((1L << bits.width()) - 1) << bits.start();
    return new Telegram(
        layout,
        new CanFrame(frame.id(), frame.length(), (frame.data() & ~mask) | bits.write(value)));
  }

  public Telegram with(String signal, boolean set) {
    return with(signal, set ? 1 : 0);
  }

  public Telegram with(String signal, String label) {
    return with(
        signal,
        layout
            .signal(signal)
            .numberOf(label)
            .orElseThrow(() -> new IllegalArgumentException(signal + " has no value " + label)));
  }

  /** As an earlier revision sends it. */
  public Telegram shortened() {
    return new Telegram(layout, new CanFrame(frame.id(), layout.shortest(), frame.data()));
  }
}
