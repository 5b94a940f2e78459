package evse2mqtt.board.chargebyte.sim;

import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.chargebyte.Packet;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The board's receiver. It never looks back, so a short frame takes its successor with it. */
final class ByteCollector {
  private static final int QUEUE_FRAMES = 7;

  private final byte[] frame = new byte[Packet.FRAME_BYTES];
  private final Queue<Packet> queue = new ArrayDeque<>();
  private int length;

  void receive(byte[] bytes) {
    for (byte b : bytes) {
      if (length > 0 || b == Packet.START) {
        frame[length++] = b;
      }
      if (length == frame.length) {
        length = 0;
        enqueue();
      }
    }
  }

  @Nullable Packet next() {
    return queue.poll();
  }

  private void enqueue() {
    try {
      if (queue.size() < QUEUE_FRAMES) {
        queue.add(Packet.read(frame));
      }
    } catch (BadFrameException ignored) {
      // The host is not told.
    }
  }
}
