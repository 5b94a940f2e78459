package evse2mqtt.link.can;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.link.Connection;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** A connection whose far end is the test. */
final class ScriptedConnection implements Connection {
  final List<byte[]> written = new CopyOnWriteArrayList<>();
  final AtomicInteger congestionChecks = new AtomicInteger();
  volatile boolean congested;
  volatile boolean wedged;
  volatile boolean writing;
  volatile boolean unplugged;
  volatile boolean refusesWrites;
  volatile boolean closed;

  private final BlockingQueue<byte[]> incoming = new LinkedBlockingQueue<>();

  void supply(byte[] chunk) {
    incoming.add(chunk);
  }

  void supply(String chunk) {
    supply(chunk.getBytes(US_ASCII));
  }

  /** What has been written since the last call. */
  String takeText() {
    String text =
        written.stream().map(bytes -> new String(bytes, US_ASCII)).collect(Collectors.joining());
    written.clear();
    return text;
  }

  List<String> frames() {
    return written.stream().flatMap(records -> Heard.frames(records).stream()).toList();
  }

  /** Reads through a connection that lies over this one, until nothing is left. */
  List<String> drain(Connection over) throws IOException {
    var frames = new ArrayList<String>();
    // No multiple of a record, and less than a chunk can hold.
    var buffer = new byte[30];
    int count;
    do {
      count = over.read(buffer);
      assertThat(count % CanFrame.RECORD_BYTES).isZero();
      frames.addAll(Heard.frames(Arrays.copyOf(buffer, count)));
    } while (count > 0 || !incoming.isEmpty());
    return frames;
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    if (unplugged) {
      throw new IOException("Unplugged.");
    }
    byte[] chunk = incoming.poll();
    if (chunk == null) {
      pause();
      return 0;
    }
    return ByteBuffer.wrap(buffer).put(chunk).position();
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    writing = true;
    while (wedged && !closed) {
      pause();
    }
    if (closed || refusesWrites) {
      throw new IOException("Refused.");
    }
    written.add(bytes);
  }

  private static void pause() {
    LockSupport.parkNanos(MILLISECONDS.toNanos(1));
  }

  @Override
  public boolean isCongested() {
    congestionChecks.incrementAndGet();
    return congested;
  }

  @Override
  public void close() {
    closed = true;
  }
}
