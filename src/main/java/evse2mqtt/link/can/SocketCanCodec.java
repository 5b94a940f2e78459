package evse2mqtt.link.can;

import java.nio.ByteBuffer;
import java.util.Optional;

/** The kernel's {@code struct can_frame}, at the start of a buffer in the host's byte order. */
final class SocketCanCodec {
  static final int FRAME_BYTES = 16;

  private static final int EXTENDED = 0x8000_0000;
  private static final int LENGTH_AT = 4;
  private static final int DATA_AT = 8;

  private SocketCanCodec() {}

  static ByteBuffer encode(CanFrame frame, ByteBuffer into) {
    into.clear().put(0, new byte[FRAME_BYTES]).putInt(0, frame.id() | EXTENDED);
    return into.put(LENGTH_AT, (byte) frame.length()).put(DATA_AT, frame.payload());
  }

  /** Empty for a standard, remote or error frame. */
  static Optional<CanFrame> decode(ByteBuffer from) {
    if (from.limit() != FRAME_BYTES) {
      return Optional.empty();
    }
    int id = from.getInt(0);
    int length = Byte.toUnsignedInt(from.get(LENGTH_AT));
    if ((id & ~CanFrame.MAX_ID) != EXTENDED || length > Long.BYTES) {
      return Optional.empty();
    }
    var payload = new byte[length];
    from.get(DATA_AT, payload);
    return Optional.of(CanFrame.of(id & CanFrame.MAX_ID, payload));
  }
}
