package evse2mqtt.field;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Files that look like firmware. */
public final class SampleImages {
  private SampleImages() {}

  public static byte[] yeti(int size) {
    var image = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    return image.putInt(0x2002_0000).putInt(0x0800_0201).array();
  }

  /** Zeros, as Intel HEX. */
  public static String hex(int from, int to) {
    var text = new StringBuilder();
    for (int address = from; address < to; address += 16) {
      int checksum = -(16 + (address >> 8) + address) & 0xFF;
      text.append(":10%04X00%s%02X\r\n".formatted(address, "00".repeat(16), checksum));
    }
    return text + ":00000001FF\r\n";
  }
}
