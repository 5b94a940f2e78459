package evse2mqtt.link.can;

import static java.nio.charset.StandardCharsets.US_ASCII;

import evse2mqtt.link.Connection;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A connection of frame records over one that carries an ASCII protocol. */
abstract class TextConnection implements Connection {
  private final Connection bytes;
  private final TextSplitter splitter;
  private final byte[] chunk = new byte[1024];
  private final Queue<String> messages = new ArrayDeque<>();

  TextConnection(Connection bytes, TextSplitter splitter) {
    this.bytes = bytes;
    this.splitter = splitter;
  }

  /** Acts on one message, and returns the frame in it, if any. */
  abstract Optional<CanFrame> take(String message) throws IOException;

  @Override
  public int read(byte[] buffer) throws IOException {
    awaitMessages();
    var records = ByteBuffer.wrap(buffer);
    while (records.remaining() >= CanFrame.RECORD_BYTES && !messages.isEmpty()) {
      take(messages.remove()).ifPresent(frame -> records.put(frame.toRecord()));
    }
    return records.position();
  }

  /** For a handshake, which must leave whatever follows it to {@link #read}. */
  final Optional<String> nextMessage() throws IOException {
    awaitMessages();
    return Optional.ofNullable(messages.poll());
  }

  private void awaitMessages() throws IOException {
    if (messages.isEmpty()) {
      messages.addAll(splitter.split(chunk, bytes.read(chunk)));
    }
  }

  /** Replies and frames come from different threads, and must not mingle. */
  final synchronized void say(String text) throws IOException {
    bytes.write(text.getBytes(US_ASCII));
  }

  static String encodeAll(byte[] records, Function<CanFrame, String> encoder) {
    return CanFrame.fromRecords(records).stream().map(encoder).collect(Collectors.joining());
  }

  @Override
  public boolean isCongested() {
    return bytes.isCongested();
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
