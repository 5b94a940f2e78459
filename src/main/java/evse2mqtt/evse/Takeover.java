package evse2mqtt.evse;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import evse2mqtt.board.Driver;
import evse2mqtt.board.Finding;
import evse2mqtt.charging.Charger;
import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Moment;
import evse2mqtt.store.Saved;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides what becomes of a session that the last run of the bridge left open. Until it has, the
 * board is only listened to, because taking control the usual way begins with a stop.
 */
final class Takeover {
  private static final Logger LOG = LoggerFactory.getLogger(Takeover.class);

  /** After a longer gap the car on the cable may be another one. */
  private static final Duration AWAY_UNDER = Duration.ofSeconds(30);

  /** Two keep-alives of the slowest board. */
  private static final Duration DECIDED_WITHIN = Duration.ofSeconds(7);

  private final Driver<?, ?> driver;
  private final Charger<?, ?> charger;
  private Saved inherited = Saved.BLANK;
  private @Nullable Moment listeningSince;

  Takeover(Driver<?, ?> driver, Charger<?, ?> charger) {
    this.driver = driver;
    this.charger = charger;
  }

  void start(Saved saved, Moment now) {
    inherited = saved;
    listeningSince = saved.memory().hasOpenSession() ? now : null;
  }

  /** Looks again, and acts on what it finds. While this is true no wish may be carried out. */
  boolean isUndecided(Moment now) {
    if (listeningSince == null) {
      return false;
    }
    Handover left = inherited(listeningSince, now);
    Finding finding = find(left, listeningSince, now);
    String id = requireNonNull(inherited.memory().session()).id();
    if (finding instanceof Finding.Same same && left != null) {
      LOG.info("The session {} is taken over, after {} s.", id, left.age().toSeconds());
      charger.resume(same.stillOffering() ? left.offer() : null, left.age(), same.missedWh(), now);
    } else if (finding instanceof Finding.Changed changed) {
      LOG.warn("The session {} was interrupted and cannot go on: {}.", id, changed.why());
      charger.closeInterrupted(requireNonNullElse(inherited.at(), now.wall()));
    } else {
      return true;
    }
    listeningSince = null;
    return false;
  }

  private Finding find(@Nullable Handover left, Moment since, Moment now) {
    if (!charger.isInSession()) {
      return new Finding.Changed("it is being ended");
    }
    if (left == null) {
      return new Finding.Changed("nothing tells that the board has run on undisturbed");
    }
    if (left.age().minus(now.since(since)).compareTo(AWAY_UNDER) >= 0) {
      return new Finding.Changed("the bridge was away for " + left.age().toSeconds() + " s");
    }
    return now.isAtLeast(DECIDED_WITHIN, since)
        ? new Finding.Changed("the board has not told its state")
        : driver.takeOver(left, now);
  }

  private @Nullable Handover inherited(Moment since, Moment now) {
    return inherited.handover() == null ? null : inherited.handover().olderBy(now.since(since));
  }

  /** What the next run would need, should this one die now; null if it could not go on. */
  @Nullable Handover handover(Moment now) {
    if (listeningSince != null) {
      return inherited(listeningSince, now);
    }
    Handover.Trace trace =
        charger.isInSession() && charger.vitals().online() ? driver.trace() : null;
    return trace == null ? null : new Handover(Duration.ZERO, charger.standingOffer(), trace);
  }
}
