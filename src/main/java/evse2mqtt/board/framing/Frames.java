package evse2mqtt.board.framing;

import evse2mqtt.board.BadFrameException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;

/** A frame is COBS(payload, CRC-32/JAMCRC least significant byte first), then a zero. */
public final class Frames {
  private static final int CRC_BYTES = 4;

  private Frames() {}

  public static byte[] wrap(byte[] payload) {
    var body = ByteBuffer.allocate(payload.length + CRC_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    return Cobs.stuff(body.put(payload).putInt(jamCrc(payload)).array());
  }

  public static byte[] unwrap(byte[] frame) throws BadFrameException {
    byte[] body = Cobs.unstuff(frame);
    if (body.length <= CRC_BYTES) {
      throw new BadFrameException("too short to hold a message and a CRC");
    }
    if (jamCrc(body) != 0) {
      throw new BadFrameException("bad CRC");
    }
    return Arrays.copyOf(body, body.length - CRC_BYTES);
  }

  /** CRC-32 without its final inversion, so a payload followed by its CRC gives 0. */
  private static int jamCrc(byte[] bytes) {
    var crc = new CRC32();
    crc.update(bytes);
    return ~(int) crc.getValue();
  }
}
