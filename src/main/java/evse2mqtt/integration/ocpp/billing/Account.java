package evse2mqtt.integration.ocpp.billing;

import static evse2mqtt.integration.ocpp.json.Compose.object;
import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Moment;
import evse2mqtt.integration.ocpp.json.Fields;
import evse2mqtt.integration.ocpp.json.Violation;
import evse2mqtt.integration.ocpp.tree.RemoteEvse;
import evse2mqtt.integration.ocpp.tree.Session;
import evse2mqtt.integration.ocpp.tree.State;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes each of one EVSE's sessions into the journal, once and in order. It follows the {@code
 * session} topic, and reads the bridge's history whenever it may have missed one.
 */
public final class Account {
  private static final Logger LOG = LoggerFactory.getLogger(Account.class);
  private static final Duration RETRY_AFTER = Duration.ofSeconds(15);

  /** The session is repeated after 10 s, by when a board that has a meter has been heard. */
  private static final Duration METER_WITHIN = Duration.ofSeconds(15);

  /** The state shows an end at once; the session follows when it is saved, in 2 s at most. */
  private static final Duration END_WITHIN = Duration.ofSeconds(10);

  /** Far more than a bridge keeps, so that no answer can make us ask for ever. */
  private static final int MAX_HISTORY = 10_000;

  private final RemoteEvse evse;
  private final int connector;
  private final Journal journal;
  private final @Nullable Instant reportSince;
  private final Supplier<Moment> clock;

  /** We have been listening ever since we knew the last session. */
  private boolean inStep;

  private boolean reading;
  private @Nullable Moment failedAt;

  /** The last session on the topic that the history has shown to be old, or else to be next. */
  private @Nullable Session judged;

  private boolean judgedNext;

  /**
   * @param reportSince for an EVSE that is new to the journal; null to skip all that has ended
   */
  public Account(
      RemoteEvse evse,
      int connector,
      Journal journal,
      @Nullable Instant reportSince,
      Supplier<Moment> clock) {
    this.evse = evse;
    this.connector = connector;
    this.journal = journal;
    this.reportSince = reportSince;
    this.clock = clock;
  }

  public @Nullable Transaction open() {
    return journal.open(evse.name());
  }

  /** Older sessions may be about to turn up. */
  public boolean isCatchingUp() {
    return reading;
  }

  public void step() {
    Session shown = evse.session();
    boolean isLast = shown != null && shown.isSameAs(journal.lastTaken(evse.name()));
    if (shown != null && isLast) {
      follow(shown);
    }
    inStep = (inStep || isLast) && evse.state() != null;
    if (evse.state() == null || reading || !clock.get().isAtLeast(RETRY_AFTER, failedAt)) {
      return;
    }
    if (!journal.knows(evse.name()) || hasVanished()) {
      readHistory(shown);
    } else if (shown != null && !isLast) {
      consider(shown);
    }
  }

  private void consider(Session shown) {
    Session last = journal.lastTaken(evse.name());
    boolean follows = shown.number() == (last == null ? 0 : last.number()) + 1;
    if (shown.isSameAs(judged)) {
      if (judgedNext) {
        take(shown);
      }
    } else if (inStep && follows && open() == null) {
      take(shown);
    } else {
      readHistory(shown);
    }
  }

  private void follow(Session newer) {
    Transaction open = open();
    if (open != null) {
      journal.follow(open, newer);
    }
  }

  /** False if it has to wait. */
  private boolean take(Session session) {
    boolean metered = session.meterStartWh() != null || evse.sessionIdStoodFor(METER_WITHIN);
    if (!session.hasEnded() && !(isRunning(session) && metered)) {
      return false;
    }
    if (journal.isFull()) {
      LOG.warn(
          "Too much waits for the backend, so {} stays in the bridge's history.", session.id());
      failedAt = clock.get().plus(Duration.ofMinutes(1));
      return false;
    }
    Session last = journal.lastTaken(evse.name());
    double guessWh = last == null ? 0 : requireNonNullElse(last.meterStopWh(), 0.0);
    journal.add(evse.name(), connector, session, guessWh);
    judged = null;
    return true;
  }

  /** The retained session can be left over from a bridge that has lost its data. */
  private boolean isRunning(Session session) {
    State state = evse.state();
    return state != null && session.id().equals(state.sessionId());
  }

  private boolean hasVanished() {
    Transaction open = open();
    return open != null
        && evse.state() != null
        && !isRunning(open.session())
        && evse.sessionIdStoodFor(END_WITHIN);
  }

  /** All of it, since only that shows whether the bridge's numbers have started anew. */
  private void readHistory(@Nullable Session shown) {
    reading = true;
    inStep = false;
    readPage(new ArrayList<>(), shown);
  }

  private void readPage(List<Session> history, @Nullable Session shown) {
    String after = history.isEmpty() ? "0" : history.get(history.size() - 1).id();
    evse.send(
        "get_sessions",
        object("value", after),
        result -> {
          try {
            Fields page = result.json().fields("effective");
            List<Session> sessions = page.objects("sessions", Session::of);
            history.addAll(sessions);
            if (!page.flag("more")) {
              reading = false;
              reconcile(history, shown);
            } else if (sessions.isEmpty() || history.size() > MAX_HISTORY) {
              throw Fields.badValue("more", "false at some time");
            } else {
              readPage(history, shown);
            }
          } catch (Violation e) {
            LOG.debug("The history of {} cannot be read: {}", evse.name(), e.getMessage());
            reading = false;
            failedAt = clock.get();
          }
        });
  }

  /**
   * @param shown what the topic had before the history was asked for
   */
  private void reconcile(List<Session> history, @Nullable Session shown) {
    var all = new ArrayList<>(history);
    if (shown != null && history.stream().allMatch(old -> old.number() < shown.number())) {
      all.add(shown);
    }
    List<Session> fresh = journal.knows(evse.name()) ? afterLastTaken(all) : begin(all);
    Transaction open = open();
    if (open != null && (!fresh.isEmpty() || hasVanished())) {
      LOG.warn(
          "The bridge no longer knows {}, so it ends with its last reading.", open.session().id());
      open.abandon(fresh.isEmpty() ? clock.get().wall() : fresh.get(0).startedAt());
    }
    for (Session session : fresh) {
      if (!take(session)) {
        judged = session.hasEnded() ? null : session;
        judgedNext = true;
        return;
      }
    }
    inStep = true;
    judged = shown;
    judgedNext = false;
  }

  private List<Session> begin(List<Session> all) {
    Predicate<Session> wanted =
        session ->
            !session.hasEnded()
                || (reportSince != null && !session.startedAt().isBefore(reportSince));
    int skipped = (int) all.stream().takeWhile(wanted.negate()).count();
    journal.begin(evse.name(), skipped == 0 ? null : all.get(skipped - 1));
    LOG.info(
        "Billing begins for {}. Finished sessions that are not reported: {}.",
        evse.name(),
        skipped);
    return all.subList(skipped, all.size());
  }

  private List<Session> afterLastTaken(List<Session> all) {
    Session last = journal.lastTaken(evse.name());
    if (last == null) {
      return all;
    }
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).isSameAs(last)) {
        follow(all.get(i));
        return all.subList(i + 1, all.size());
      }
    }
    if (all.stream().allMatch(session -> session.number() > last.number())) {
      if (!all.isEmpty() && all.get(0).number() > last.number() + 1) {
        LOG.error(
            "The bridge no longer has the sessions between {} and {}. They cannot be reported.",
            last.id(),
            all.get(0).id());
      }
      return all;
    }
    // The bridge's data was lost or put back, so its numbers say nothing.
    return all.stream()
        .filter(
            session ->
                session.startedAt().isAfter(last.startedAt())
                    || (!session.hasEnded() && isRunning(session)))
        .toList();
  }
}
