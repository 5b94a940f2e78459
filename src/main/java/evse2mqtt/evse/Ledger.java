package evse2mqtt.evse;

import evse2mqtt.charging.Event;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Moment;
import evse2mqtt.store.Saved;
import evse2mqtt.store.Shelf;
import evse2mqtt.store.WritePace;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Saves an EVSE's books, and holds back what is published from them until it is saved. Otherwise a
 * crash could end a session twice, or take back energy that somebody has already seen.
 */
final class Ledger {
  /** A disk that takes longer than this does not silence the EVSE. */
  private static final Duration HELD_AT_MOST = Duration.ofSeconds(2);

  private record Held(Runnable news, Shelf.Receipt receipt, Moment since) {}

  private final Audience audience;
  private final WritePace pace;
  private final History history;
  private final Backlog backlog;
  private final List<Runnable> unsaved = new ArrayList<>();
  private final Queue<Held> held = new ArrayDeque<>();
  private Saved saved;

  Ledger(String evse, Saved saved, Shelf shelf, Audience audience) {
    this.saved = saved;
    this.audience = audience;
    pace = new WritePace(shelf, saved.memory());
    history = new History(evse, saved.finished());
    backlog = new Backlog(saved.eventSeq(), saved.undelivered());
  }

  /** Only before the first {@link #book}. */
  void age(Duration time) {
    Handover handover = saved.handover();
    saved = saved.withHandover(handover == null ? null : handover.olderBy(time));
  }

  /** Runs once the next {@link #book} is saved. */
  void onceSaved(Runnable news) {
    unsaved.add(news);
  }

  void add(Event event, Moment now) {
    if (event instanceof Event.OfSession about && event.type() == Event.Type.SESSION_ENDED) {
      history.add(about.session());
    }
    backlog.add(event, now.wall());
  }

  /**
   * Ends a step.
   *
   * @param mostWatts the highest power to be expected soon
   */
  void book(Memory memory, @Nullable Handover handover, double mostWatts, Moment now) {
    long seq = backlog.seq();
    boolean eventful = seq != saved.eventSeq();
    saved = new Saved(memory, now.wall(), seq, backlog.undelivered(), history.all(), handover);
    pace.offer(saved, mostWatts, !unsaved.isEmpty(), now);
    unsaved.forEach(news -> held.add(new Held(news, pace.latest(), now)));
    unsaved.clear();
    if (eventful) {
      held.add(new Held(() -> backlog.release(seq), pace.latestMilestone(), now));
    }
    while (!held.isEmpty() && mayBeTold(held.element(), now)) {
      held.remove().news().run();
    }
    backlog.tell(audience);
  }

  private static boolean mayBeTold(Held next, Moment now) {
    return next.receipt().isDone() || now.isAtLeast(HELD_AT_MOST, next.since());
  }

  /** There will be no other step. It may be called again, to note what has been delivered since. */
  void finish() {
    held.forEach(waiting -> waiting.news().run());
    held.clear();
    backlog.tell(audience);
    saved = saved.withUndelivered(backlog.undelivered()).withHandover(null);
    pace.finish(saved);
  }

  boolean isHolding() {
    return !held.isEmpty();
  }

  Saved saved() {
    return saved;
  }

  History history() {
    return history;
  }

  long droppedEvents() {
    return backlog.dropped();
  }
}
