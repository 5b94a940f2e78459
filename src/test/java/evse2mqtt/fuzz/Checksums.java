package evse2mqtt.fuzz;

import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.Protocol;
import evse2mqtt.board.chargebyte.Packet;
import evse2mqtt.board.framing.EnvelopeProtocol;
import evse2mqtt.board.framing.Frames;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A fuzzer cannot guess a checksum, so it is given bare contents to change, and these frame them.
 */
final class Checksums {
  private static final int PACKET_CONTENT_BYTES = 9;

  private Checksums() {}

  static byte[] add(Protocol protocol, byte[] content) {
    if (protocol instanceof EnvelopeProtocol) {
      return Frames.wrap(content);
    }
    if (isOfPackets(protocol)) {
      var bytes = ByteBuffer.wrap(Arrays.copyOf(content, PACKET_CONTENT_BYTES));
      return new Packet(Byte.toUnsignedInt(bytes.get()), bytes.getLong()).frame();
    }
    return content;
  }

  /** A damaged frame stays as it is. */
  static byte[] remove(Protocol protocol, byte[] frame) {
    if (isOfPackets(protocol) && frame.length == Packet.FRAME_BYTES) {
      return Arrays.copyOfRange(frame, 1, 1 + PACKET_CONTENT_BYTES);
    }
    try {
      return protocol instanceof EnvelopeProtocol ? Frames.unwrap(frame) : frame;
    } catch (BadFrameException e) {
      return frame;
    }
  }

  private static boolean isOfPackets(Protocol protocol) {
    return protocol.name().equals("charge-control-y");
  }
}
