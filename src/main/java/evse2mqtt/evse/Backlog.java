package evse2mqtt.evse;

import evse2mqtt.charging.Event;
import evse2mqtt.store.NumberedEvent;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Numbers the events, and keeps each until the broker has it. */
final class Backlog {
  static final int MAX_EVENTS = 1000;

  /** The audience is given no more than this at once, so it need never drop one. */
  static final int MAX_UNDER_WAY = 64;

  private record UnderWay(NumberedEvent event, AtomicBoolean delivered) {}

  private final Deque<UnderWay> underWay = new ArrayDeque<>();
  private final Deque<NumberedEvent> waiting;
  private @Nullable List<NumberedEvent> undelivered;
  private long seq;
  private long releasedSeq;
  private long dropped;

  Backlog(long seq, List<NumberedEvent> undelivered) {
    this.seq = seq;
    releasedSeq = seq;
    waiting = new ArrayDeque<>(undelivered);
  }

  /** It is not told before its {@link #release}. */
  void add(Event event, Instant at) {
    waiting.add(new NumberedEvent(++seq, at, event));
    undelivered = null;
    if (waiting.size() + underWay.size() > MAX_EVENTS) {
      // Sessions are billed, so a chattering reader or fault must not push them out.
      waiting.remove(
          waiting.stream()
              .filter(oldest -> !(oldest.event() instanceof Event.OfSession))
              .findFirst()
              .orElse(waiting.getFirst()));
      dropped++;
    }
  }

  void release(long upToSeq) {
    releasedSeq = upToSeq;
  }

  void tell(Audience audience) {
    while (underWay.size() < MAX_UNDER_WAY
        && !waiting.isEmpty()
        && waiting.getFirst().seq() <= releasedSeq) {
      var next = new UnderWay(waiting.removeFirst(), new AtomicBoolean());
      underWay.add(next);
      audience.event(next.event(), () -> next.delivered().set(true));
    }
  }

  /** Oldest first. */
  List<NumberedEvent> undelivered() {
    if ((!underWay.isEmpty() && underWay.removeIf(told -> told.delivered().get()))
        || undelivered == null) {
      undelivered =
          Stream.concat(underWay.stream().map(UnderWay::event), waiting.stream()).toList();
    }
    return undelivered;
  }

  long seq() {
    return seq;
  }

  long dropped() {
    return dropped;
  }
}
