package evse2mqtt.board.chargebyte.parameters;

import java.util.Arrays;
import java.util.Optional;

/** The generations of the block. A firmware understands exactly one. */
public enum BlockLayout {
  /** Firmware up to 0.2.5. */
  V0(0, 22, 2),
  /** Firmware 0.2.6 to 0.3.1. Adds a version, resistance offsets and switching times. */
  V1(1, 39, 3),
  /** Adds a residual-current monitor and active-high inputs. */
  V2(2, 44, 3);

  private final int number;
  private final int size;
  private final int contactors;

  BlockLayout(int number, int size, int contactors) {
    this.number = number;
    this.size = size;
    this.contactors = contactors;
  }

  public static Optional<BlockLayout> numbered(int number) {
    return Arrays.stream(values()).filter(layout -> layout.number == number).findFirst();
  }

  public int number() {
    return number;
  }

  /** In bytes, with markers and CRC. */
  public int size() {
    return size;
  }

  int contactors() {
    return contactors;
  }

  boolean atLeast(BlockLayout other) {
    return number >= other.number;
  }
}
