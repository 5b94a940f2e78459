package evse2mqtt.board.chargebyte;

import evse2mqtt.board.BadFrameException;
import java.util.ArrayList;
import java.util.List;

/** Finds packets in a byte stream. Nothing is escaped, so it slides until a whole frame fits. */
public final class PacketSplitter {
  private final byte[] window = new byte[Packet.FRAME_BYTES];
  private int length;
  private boolean inStep = true;
  private long damagedRuns;

  public List<Packet> split(byte[] bytes) {
    var packets = new ArrayList<Packet>();
    for (byte b : bytes) {
      window[length++] = b;
      if (length == window.length) {
        try {
          packets.add(Packet.read(window));
          length = 0;
          inStep = true;
        } catch (BadFrameException e) {
          System.arraycopy(window, 1, window, 0, --length);
          damagedRuns += inStep ? 1 : 0;
          inStep = false;
        }
      }
    }
    return packets;
  }

  /** How often bytes had to be skipped. */
  long damagedRuns() {
    return damagedRuns;
  }

  /** Forgets a half-received frame. */
  void clear() {
    length = 0;
  }
}
