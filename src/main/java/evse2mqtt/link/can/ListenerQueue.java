package evse2mqtt.link.can;

import evse2mqtt.link.Link;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Calls a listener on a thread of its own, so that a slow one holds up nobody else. */
final class ListenerQueue implements Link.Listener {
  static final int MAX_WAITING = 256;

  private static final String OVERRUN =
      "Frames came faster than they were handled; check the load on this computer.";

  private final Queue<Consumer<Link.Listener>> waiting = new ArrayDeque<>();
  private boolean closed;

  void start(String name, Link.Listener listener) {
    var thread = new Thread(() -> deliver(listener), "link-" + name);
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public synchronized void opened() {
    makeRoom();
    add(Link.Listener::opened);
  }

  @Override
  public synchronized void received(byte[] records) {
    if (makeRoom()) {
      add(Link.Listener::opened);
    }
    add(listener -> listener.received(records));
  }

  @Override
  public synchronized void lost(String cause) {
    makeRoom();
    add(listener -> listener.lost(cause));
  }

  /** A frame that is sent only once may be among those dropped, so the gap counts as a loss. */
  private boolean makeRoom() {
    if (waiting.size() < MAX_WAITING) {
      return false;
    }
    waiting.clear();
    add(listener -> listener.lost(OVERRUN));
    return true;
  }

  private void add(Consumer<Link.Listener> call) {
    waiting.add(call);
    notifyAll();
  }

  private void deliver(Link.Listener listener) {
    try {
      for (var call = next(); call != null; call = next()) {
        call.accept(listener);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized @Nullable Consumer<Link.Listener> next() throws InterruptedException {
    while (waiting.isEmpty() && !closed) {
      wait();
    }
    return closed ? null : waiting.remove();
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }
}
