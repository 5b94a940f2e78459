package evse2mqtt.board.chargebyte.parameters;

import static evse2mqtt.board.chargebyte.parameters.BlockLayout.V0;
import static evse2mqtt.board.chargebyte.parameters.BlockLayout.V1;
import static evse2mqtt.board.chargebyte.parameters.BlockLayout.V2;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import evse2mqtt.board.chargebyte.Crc8;
import evse2mqtt.board.chargebyte.parameters.BlockValues.Pt1000;
import evse2mqtt.board.chargebyte.parameters.BlockValues.Rcm;
import evse2mqtt.board.chargebyte.parameters.BlockValues.Switchgear;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The binary form: marker, packed little-endian arrays, marker, CRC. */
final class BlockBytes {
  private static final int MARKER = 0xC001F00D;

  private BlockBytes() {}

  static byte[] encode(BlockValues values) {
    BlockLayout layout = values.layout();
    ByteBuffer out = ByteBuffer.allocate(layout.size()).order(LITTLE_ENDIAN).putInt(MARKER);
    if (layout.atLeast(V1)) {
      out.putShort((short) values.version());
    }
    values.pt1000s().forEach(sensor -> out.putShort((short) sensor.abortTemperature()));
    if (layout.atLeast(V1)) {
      values.pt1000s().forEach(sensor -> out.putShort((short) sensor.resistanceOffset()));
    }
    values.contactors().forEach(contactor -> out.put((byte) contactor.type()));
    if (layout.atLeast(V1)) {
      values.contactors().forEach(contactor -> out.put((byte) contactor.closeTime()));
      values.contactors().forEach(contactor -> out.put((byte) contactor.openTime()));
    }
    values.estops().forEach(polarity -> out.put(polarity.byteValue()));
    if (layout.atLeast(V2)) {
      Rcm rcm = values.rcm();
      out.put((byte) rcm.faultPolarity()).put((byte) rcm.testPolarity());
      out.put((byte) rcm.triggerTime()).put((byte) rcm.trippedTime()).put((byte) rcm.normalTime());
    }
    return out.putInt(MARKER).put(crc(out.array(), layout)).array();
  }

  static BlockValues decode(byte[] bytes, BlockLayout layout) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).position(Integer.BYTES);
    IntSupplier octet = () -> Byte.toUnsignedInt(in.get());
    IntSupplier absent = () -> 0;
    boolean versioned = layout.atLeast(V1);
    int version = versioned ? Short.toUnsignedInt(in.getShort()) : 0;
    int[] temperatures = take(BlockValues.PT1000S, in::getShort);
    int[] offsets = take(BlockValues.PT1000S, versioned ? in::getShort : absent);
    int[] types = take(layout.contactors(), octet);
    int[] closeTimes = take(layout.contactors(), versioned ? octet : absent);
    int[] openTimes = take(layout.contactors(), versioned ? octet : absent);
    int[] estops = take(BlockValues.ESTOPS, octet);
    int[] rcm = take(5, layout.atLeast(V2) ? octet : absent);
    return new BlockValues(
        layout,
        version,
        IntStream.range(0, temperatures.length)
            .mapToObj(i -> new Pt1000(temperatures[i], offsets[i]))
            .toList(),
        IntStream.range(0, types.length)
            .mapToObj(i -> new Switchgear(types[i], closeTimes[i], openTimes[i]))
            .toList(),
        Arrays.stream(estops).boxed().toList(),
        new Rcm(rcm[0], rcm[1], rcm[2], rcm[3], rcm[4]));
  }

  /**
   * By where the end marker is, since the version field can hold anything. Layout 0 comes last: the
   * resistance offsets of the others can spell a marker just where it has its own.
   */
  static Optional<BlockLayout> recognise(byte[] bytes) {
    List<BlockLayout> marked =
        Stream.of(V1, V2, V0)
            .filter(layout -> bytes.length >= layout.size() && startsLikeABlock(bytes))
            .filter(layout -> hasMarker(bytes, layout.size() - 1 - Integer.BYTES))
            .toList();
    return marked.stream()
        .filter(layout -> crcMatches(bytes, layout))
        .findFirst()
        .or(() -> marked.stream().findFirst());
  }

  static boolean startsLikeABlock(byte[] bytes) {
    return bytes.length >= Integer.BYTES && hasMarker(bytes, 0);
  }

  static boolean crcMatches(byte[] bytes, BlockLayout layout) {
    return bytes[layout.size() - 1] == crc(bytes, layout);
  }

  private static byte crc(byte[] bytes, BlockLayout layout) {
    return Crc8.AUTOSAR.of(bytes, 0, layout.size() - 1);
  }

  private static boolean hasMarker(byte[] bytes, int at) {
    return ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).getInt(at) == MARKER;
  }

  private static int[] take(int count, IntSupplier next) {
    return IntStream.range(0, count).map(i -> next.getAsInt()).toArray();
  }
}
