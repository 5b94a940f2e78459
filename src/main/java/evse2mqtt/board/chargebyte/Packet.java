package evse2mqtt.board.chargebyte;

import evse2mqtt.board.BadFrameException;
import java.nio.ByteBuffer;

/**
 * One frame, in either direction: A5, id, eight bytes, CRC, 03.
 *
 * @param data D0 to D7, with D0 in the top byte
 */
public record Packet(int id, long data) {
  public static final int FRAME_BYTES = 12;
  public static final byte START = (byte) 0xA5;
  private static final byte END = 0x03;
  private static final int CRC_AT = 10;

  public static Packet read(byte[] frame) throws BadFrameException {
    if (frame.length != FRAME_BYTES) {
      throw new BadFrameException(frame.length + " bytes; a frame has " + FRAME_BYTES);
    }
    if (frame[0] != START) {
      throw new BadFrameException("bad start byte");
    }
    if (frame[FRAME_BYTES - 1] != END) {
      throw new BadFrameException("bad end byte");
    }
    if (frame[CRC_AT] != Crc8.SAE_J1850.of(frame, 1, CRC_AT)) {
      throw new BadFrameException("bad CRC");
    }
    return new Packet(Byte.toUnsignedInt(frame[1]), ByteBuffer.wrap(frame).getLong(2));
  }

  public byte[] frame() {
    var frame = ByteBuffer.allocate(FRAME_BYTES).put(START).put((byte) id).putLong(data);
    return frame.put(Crc8.SAE_J1850.of(frame.array(), 1, CRC_AT)).put(END).array();
  }
}
