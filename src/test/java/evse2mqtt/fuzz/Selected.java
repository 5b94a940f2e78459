package evse2mqtt.fuzz;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** An input whose first byte selects what reads the rest. */
final class Selected {
  private Selected() {}

  static byte[] join(int selector, byte[] rest) {
    return ByteBuffer.allocate(1 + rest.length).put((byte) selector).put(rest).array();
  }

  static <T> T among(List<T> choices, byte[] input) {
    return choices.get(input.length == 0 ? 0 : Byte.toUnsignedInt(input[0]) % choices.size());
  }

  static byte[] rest(byte[] input) {
    return Arrays.copyOfRange(input, Math.min(1, input.length), input.length);
  }
}
