package evse2mqtt.mqtt;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the control threads and the broker. Adding never blocks, and memory is bounded
 * however long the broker is slow or away.
 */
public final class Outbox implements Consumer<Outgoing> {
  static final int MAX_WAITING = 2000;

  /** Answers are small and nothing replaces one, so they may go on queueing after the rest. */
  static final int MAX_WAITING_WITH_ANSWERS = 20_000;

  static final int MAX_REBUFFS = 10_000;

  static final int MAX_PROMPT = 500;
  static final int MAX_IN_FLIGHT = 64;

  private final Deque<Outgoing> waiting = new ArrayDeque<>();
  private final List<Outgoing> inFlight = new ArrayList<>();
  private final Map<String, Outgoing> newest = new LinkedHashMap<>();

  /** Retained topics whose newest value found no room. It is sent once the queue is empty. */
  private final Set<String> overdue = new LinkedHashSet<>();

  private final Map<String, Outgoing> perishable = new LinkedHashMap<>();
  private final Deque<Outgoing> prompt = new ArrayDeque<>();

  /** Apart, so that a flood neither delays nor crowds out the state and other answers. */
  private final Deque<Outgoing> rebuffs = new ArrayDeque<>();

  private boolean connected;
  private boolean woken;
  private long dropped;

  @Override
  public synchronized void accept(Outgoing message) {
    switch (message.delivery()) {
      case STATE, MEASUREMENT -> acceptState(message);
      case PERISHABLE -> {
        if (connected) {
          perishable.put(message.topic(), message);
        }
      }
      case PROMPT -> acceptPrompt(message);
      // Each EVSE hands over only a few until they are settled.
      case EVENT -> waiting.add(message);
      case ANSWER -> enqueue(message, waiting, MAX_WAITING_WITH_ANSWERS);
      case REBUFF -> enqueue(message, rebuffs, MAX_REBUFFS);
      case ANNOUNCEMENT -> enqueueIfConnected(message, MAX_WAITING_WITH_ANSWERS);
      case RAW, INBOUND -> enqueueIfConnected(message, MAX_WAITING);
    }
    notifyAll();
  }

  private void acceptState(Outgoing message) {
    // To the end, so that after an outage they come in the order of their last changes.
    newest.remove(message.topic());
    newest.put(message.topic(), message);
    if (!connected || enqueue(message, waiting, MAX_WAITING)) {
      overdue.remove(message.topic());
    } else {
      overdue.add(message.topic());
    }
  }

  /** The oldest gives way, since the newest may be the one that switches off. */
  private void acceptPrompt(Outgoing message) {
    if (prompt.size() == MAX_PROMPT) {
      prompt.remove();
      dropped++;
    }
    if (connected) {
      prompt.add(message);
    }
  }

  private void enqueueIfConnected(Outgoing message, int most) {
    if (connected) {
      enqueue(message, waiting, most);
    }
  }

  /** False if it is dropped. */
  private boolean enqueue(Outgoing message, Deque<Outgoing> queue, int most) {
    if (connected && queue.size() < most) {
      return queue.add(message);
    }
    dropped++;
    return false;
  }

  /**
   * The broker may have forgotten everything, so the whole state goes first, then what it missed.
   */
  synchronized void connected() {
    connected = true;
    var missed = List.copyOf(waiting);
    waiting.clear();
    waiting.addAll(newest.values());
    waiting.addAll(missed);
  }

  /** Sends the newest value of every retained topic again. */
  public synchronized void repeatState() {
    if (connected) {
      overdue.addAll(newest.keySet());
      notifyAll();
    }
  }

  /** Events that were not acknowledged are sent again; their {@code seq} tells duplicates. */
  synchronized void disconnected() {
    connected = false;
    var unsent = Stream.concat(inFlight.stream(), waiting.stream()).toList();
    inFlight.clear();
    waiting.clear();
    overdue.clear();
    perishable.clear();
    prompt.clear();
    dropped += rebuffs.size();
    rebuffs.clear();

    unsent.stream().filter(message -> !message.delivery().retained()).forEach(this);
  }

  /** The next message to send; null if there is none within that time, or none may be sent yet. */
  synchronized @Nullable Outgoing next(Duration patience) throws InterruptedException {
    if (!maySend() && !woken) {
      TimeUnit.NANOSECONDS.timedWait(this, patience.toNanos());
    }
    woken = false;
    if (!maySend()) {
      return null;
    }
    Outgoing message =
        perishable.isEmpty()
            ? (prompt.isEmpty() ? waiting : prompt).poll()
            : perishable.remove(perishable.keySet().iterator().next());
    if (message == null && overdue.isEmpty()) {
      message = rebuffs.remove();
    } else if (message == null) {
      String topic = overdue.iterator().next();
      overdue.remove(topic);
      message = requireNonNull(newest.get(topic));
    }

    inFlight.add(message);
    return message;
  }

  private boolean maySend() {
    return inFlight.size() < MAX_IN_FLIGHT && !nothingWaits();
  }

  private boolean nothingWaits() {
    return waiting.isEmpty()
        && overdue.isEmpty()
        && perishable.isEmpty()
        && prompt.isEmpty()
        && rebuffs.isEmpty();
  }

  /** The broker has answered, with yes or no. */
  synchronized void settled(Outgoing message, boolean accepted) {
    if (inFlight.remove(message)) {
      dropped += accepted ? 0 : 1;
      message.settled().run();
    }
    if (maySend()) {
      notifyAll();
    }
  }

  /** Makes the present or the coming {@link #next} return early. */
  synchronized void wake() {
    woken = true;
    notifyAll();
  }

  synchronized boolean isEmpty() {
    return nothingWaits() && inFlight.isEmpty();
  }

  synchronized long dropped() {
    return dropped;
  }
}
