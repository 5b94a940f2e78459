package evse2mqtt.link.can;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * A classic data frame with a 29-bit identifier.
 *
 * @param data byte 0 is lowest; bytes beyond the length are 0
 */
public record CanFrame(int id, int length, long data) {
  /** The identifier, most significant byte first; the length; eight bytes of data. */
  public static final int RECORD_BYTES = 13;

  public static final int MAX_ID = 0x1FFF_FFFF;

  public CanFrame {
    if ((id & ~MAX_ID) != 0 || length < 0 || length > Long.BYTES) {
      throw new IllegalArgumentException(
          "No CAN frame has the id " + id + " and " + length + " bytes");
    }
    data = length == Long.BYTES ? data : data & ((1L << (Byte.SIZE * length)) - 1);
  }

  public static CanFrame of(int id, byte[] payload) {
    return new CanFrame(
        id,
        payload.length,
        ByteBuffer.wrap(Arrays.copyOf(payload, Long.BYTES))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getLong());
  }

  public byte[] payload() {
    return Arrays.copyOf(
        ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(data).array(),
        length);
  }

  public byte[] toRecord() {
    return ByteBuffer.allocate(RECORD_BYTES).putInt(id).put((byte) length).put(payload()).array();
  }

  /** A link hands over whole records only. Anything that is no frame is left out. */
  public static List<CanFrame> fromRecords(byte[] records) {
    var frames = new ArrayList<CanFrame>();
    for (var in = ByteBuffer.wrap(records); in.remaining() >= RECORD_BYTES; ) {
      int id = in.getInt();
      int length = Byte.toUnsignedInt(in.get());
      long data = Long.reverseBytes(in.getLong());
      if ((id & ~MAX_ID) == 0 && length <= Long.BYTES) {
        frames.add(new CanFrame(id, length, data));
      }
    }
    return frames;
  }

  /** As {@code cansend} takes it. */
  @Override
  public String toString() {
    return "%08X#%s".formatted(id, HexFormat.of().withUpperCase().formatHex(payload()));
  }
}
