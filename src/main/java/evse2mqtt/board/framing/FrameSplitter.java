package evse2mqtt.board.framing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a byte stream into frames at each zero, however the bytes were chunked. */
public final class FrameSplitter {
  /** A little over the 2048 bytes that the vendor's host accepts, once stuffed. */
  private static final int MAX_FRAME_BYTES = 2064;

  private final byte[] partial = new byte[MAX_FRAME_BYTES];
  private int length;

  /**
   * The frames that these bytes complete, unchecked. An endless run without a zero comes out in
   * pieces, which then fail their CRC and are counted like any other damage.
   */
  public List<byte[]> split(byte[] bytes) {
    var frames = new ArrayList<byte[]>();
    for (byte b : bytes) {
      if (b != 0) {
        partial[length++] = b;
      }
      if ((b == 0 && length > 0) || length == MAX_FRAME_BYTES) {
        frames.add(Arrays.copyOf(partial, length));
        length = 0;
      }
    }
    return frames;
  }

  /** Forgets a half-received frame. */
  public void clear() {
    length = 0;
  }
}
