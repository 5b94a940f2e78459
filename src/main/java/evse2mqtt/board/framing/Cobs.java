package evse2mqtt.board.framing;

import evse2mqtt.board.BadFrameException;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** Consistent overhead byte stuffing: rewrites bytes so that zero is free to end a frame. */
final class Cobs {
  private static final int FULL_BLOCK = 0xFF;

  private Cobs() {}

  /** The stuffed bytes, with the closing zero. */
  static byte[] stuff(byte[] data) {
    var out = new byte[data.length + data.length / (FULL_BLOCK - 1) + 2];
    int blockStart = 0;
    int end = 1;
    for (byte b : data) {
      if (b != 0) {
        out[end++] = b;
      }
      if (b == 0 || end - blockStart == FULL_BLOCK) {
        out[blockStart] = (byte) (end - blockStart);
        blockStart = end++;
      }
    }
    out[blockStart] = (byte) (end - blockStart);
    return Arrays.copyOf(out, end + 1);
  }

  /** The reverse, for one frame. Zeros before and after it are skipped. */
  static byte[] unstuff(byte[] frame) throws BadFrameException {
    int at = 0;
    int end = frame.length;
    while (at < end && frame[at] == 0) {
      at++;
    }
    while (end > at && frame[end - 1] == 0) {
      end--;
    }
    for (int i = at; i < end; i++) {
      if (frame[i] == 0) {
        throw new BadFrameException("a delimiter inside the frame");
      }
    }
    var out = new ByteArrayOutputStream(end - at);
    while (at < end) {
      int code = Byte.toUnsignedInt(frame[at]);
      if (at + code > end) {
        throw new BadFrameException("truncated inside a COBS block");
      }
      out.write(frame, at + 1, code - 1);
      at += code;
      if (code != FULL_BLOCK && at < end) {
        out.write(0);
      }
    }
    return out.toByteArray();
  }
}
