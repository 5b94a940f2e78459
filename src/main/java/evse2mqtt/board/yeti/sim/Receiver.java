package evse2mqtt.board.yeti.sim;

import com.google.protobuf.InvalidProtocolBufferException;
import evse2mqtt.board.BadFrameException;
import evse2mqtt.board.Direction;
import evse2mqtt.board.framing.EnvelopeProtocol;
import evse2mqtt.board.framing.FrameSplitter;
import evse2mqtt.board.framing.Frames;
import java.util.ArrayDeque;
import java.util.Queue;

/** The board's receiving side: a queue of two frames, and the task that empties it. */
final class Receiver {
  private static final int QUEUE_FRAMES = 2;
  private static final long POLL_MILLIS = 5;

  private final Mcu mcu;
  private final EnvelopeProtocol protocol;
  private final Firmware firmware;
  private final FrameSplitter splitter = new FrameSplitter();
  private final Queue<byte[]> queue = new ArrayDeque<>();
  private boolean listening;

  Receiver(Mcu mcu, EnvelopeProtocol protocol, Firmware firmware) {
    this.mcu = mcu;
    this.protocol = protocol;
    this.firmware = firmware;
  }

  /** Bytes that came before this are lost. */
  void listen() {
    listening = true;
  }

  void receive(byte[] bytes) {
    if (!listening) {
      return;
    }
    boolean pollPending = !queue.isEmpty();
    for (byte[] frame : splitter.split(bytes)) {
      if (queue.size() < QUEUE_FRAMES) {
        enqueue(frame);
      }
    }
    if (!pollPending && !queue.isEmpty()) {
      schedulePoll();
    }
  }

  private void enqueue(byte[] frame) {
    try {
      queue.add(Frames.unwrap(frame));
    } catch (BadFrameException ignored) {
      // The board drops a damaged frame without a word.
    }
  }

  /** Polls of an empty queue do nothing, so they are not simulated. */
  private void schedulePoll() {
    mcu.after(POLL_MILLIS - mcu.uptimeMillis() % POLL_MILLIS, this::poll);
  }

  private void poll() {
    if (firmware.readerStalled()) {
      schedulePoll();
      return;
    }
    while (!queue.isEmpty() && mcu.requestedRestart() == null) {
      obey(queue.remove());
    }
  }

  private void obey(byte[] payload) {
    try {
      // The generated parser alone would accept frames that the firmware voids.
      if (protocol.read(payload, Direction.TO_BOARD).name() != null) {
        firmware.handle(payload);
      }
    } catch (BadFrameException | InvalidProtocolBufferException ignored) {
      // Nor does it answer a frame that it cannot decode.
    }
  }
}
