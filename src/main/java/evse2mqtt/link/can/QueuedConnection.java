package evse2mqtt.link.can;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import evse2mqtt.link.Connection;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A connection of frame records whose writes never wait. A thread of its own passes them on while
 * they are fresh. Each connection has its own, so a stuck write cannot hold up the next one.
 */
final class QueuedConnection implements Connection {
  /** By then a status frame has two successors, and the controller waits 300 ms more. */
  static final long STALE_NANOS = MILLISECONDS.toNanos(200);

  static final long STUCK_NANOS = SECONDS.toNanos(2);
  static final int MAX_WAITING = 256;

  /** What has been handed over can no longer be dropped. This is 40 ms at 115200 baud. */
  private static final int MAX_PER_WRITE = 16;

  private static final long LOOK_EVERY_NANOS = MILLISECONDS.toNanos(1);
  private static final long FLUSH_NANOS = MILLISECONDS.toNanos(300);

  /** Closing discards what is in transit, and no transport says when the last byte is through. */
  private static final long LINGER_MILLIS = 50;

  private record Waiting(CanFrame frame, long since) {}

  private final String name;
  private final Connection inner;
  private final LongSupplier nanoTime;
  private final Queue<Waiting> waiting = new ArrayDeque<>();
  private boolean busy;
  private long busySince;
  private @Nullable IOException failure;
  private volatile boolean closed;

  private QueuedConnection(String name, Connection inner, LongSupplier nanoTime) {
    this.name = name;
    this.inner = inner;
    this.nanoTime = nanoTime;
  }

  static QueuedConnection start(String name, Connection inner, LongSupplier nanoTime) {
    var connection = new QueuedConnection(name, inner, nanoTime);
    var writer = new Thread(connection::keepWriting, "send-" + name);
    writer.setDaemon(true);
    writer.start();
    return connection;
  }

  /** Also reports what has gone wrong with writing. */
  @Override
  public int read(byte[] buffer) throws IOException {
    checkWriter();
    return inner.read(buffer);
  }

  private synchronized void checkWriter() throws IOException {
    if (failure != null) {
      throw failure;
    }
    if (busy && nanoTime.getAsLong() - busySince >= STUCK_NANOS) {
      throw new IOException(
          name + " has stopped taking frames; check the adapter or server, and the way to it.");
    }
  }

  @Override
  public synchronized void write(byte[] records) {
    long now = nanoTime.getAsLong();
    for (CanFrame frame : CanFrame.fromRecords(records)) {
      if (waiting.size() == MAX_WAITING) {
        waiting.remove();
      }
      waiting.add(new Waiting(frame, now));
    }
    notifyAll();
  }

  private void keepWriting() {
    try {
      while (awaitFrames()) {
        while (!closed && inner.isCongested()) {
          LockSupport.parkNanos(LOOK_EVERY_NANOS);
        }
        byte[] records = takeFresh();
        if (records.length > 0) {
          inner.write(records);
        }
      }
    } catch (IOException e) {
      fail(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean awaitFrames() throws InterruptedException {
    busy = false;
    notifyAll();
    while (waiting.isEmpty() && !closed) {
      wait();
    }
    busy = true;
    busySince = nanoTime.getAsLong();
    return !closed;
  }

  private synchronized byte[] takeFresh() {
    long now = nanoTime.getAsLong();
    waiting.removeIf(next -> closed || now - next.since() >= STALE_NANOS);
    var records =
        ByteBuffer.allocate(Math.min(waiting.size(), MAX_PER_WRITE) * CanFrame.RECORD_BYTES);
    while (records.hasRemaining()) {
      records.put(waiting.remove().frame().toRecord());
    }
    return records.array();
  }

  private synchronized void fail(IOException cause) {
    failure = cause;
    notifyAll();
  }

  /** Gives what is queued a moment to leave. */
  void flush() {
    try {
      if (awaitIdle()) {
        Thread.sleep(LINGER_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean awaitIdle() throws InterruptedException {
    long beganAt = System.nanoTime();
    for (long left = FLUSH_NANOS;
        left > 0 && !closed && failure == null;
        left = FLUSH_NANOS - (System.nanoTime() - beganAt)) {
      if (!busy && waiting.isEmpty()) {
        return true;
      }
      NANOSECONDS.timedWait(this, left);
    }
    return false;
  }

  @Override
  public void close() throws IOException {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    inner.close();
  }
}
