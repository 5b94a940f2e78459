package evse2mqtt.store;

import static java.util.Objects.requireNonNull;

import evse2mqtt.charging.Handover;
import evse2mqtt.charging.Limit;
import evse2mqtt.charging.Memory;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Session;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides what is worth a write, and where. RAM gets every change. The disk gets decisions, faults
 * and sessions at once, but energy and a controller's stream of set-points only once a minute, so
 * that they do not wear out an SD card.
 *
 * <p>Counters that must never fall are therefore written ahead of their values.
 */
public final class WritePace {
  private static final Duration UNHURRIED = Duration.ofMinutes(1);
  private static final Duration PULSE = Duration.ofSeconds(1);
  private static final long SEQ_BLOCK = 1000;

  /** A little more than the time until the next write. */
  private static final double RESERVE_HOURS = 70 / 3600.0;

  private static final double LEAST_RESERVE_WH = 1;
  private static final Duration RESERVE_OUTLASTS_FLOW_BY = Duration.ofMinutes(5);

  /** So many decisions in a row are written at once. Each minute allows one more. */
  private static final int DECISIONS_IN_A_BURST = 20;

  private final Shelf shelf;
  private @Nullable Saved inRam;
  private @Nullable Moment inRamAt;
  private Saved onDisk = Saved.BLANK;
  private @Nullable Moment onDiskAt;
  private @Nullable Moment limitsChangedAt;
  private @Nullable Moment burstPaidOffAt;
  private final Reserve imported;
  private final Reserve exported;
  private Shelf.Receipt latest = Shelf.Receipt.DONE;
  private Shelf.Receipt latestMilestone = Shelf.Receipt.DONE;

  public WritePace(Shelf shelf, Memory loaded) {
    this.shelf = shelf;
    imported = new Reserve(loaded.lifetimeWh());
    exported = new Reserve(loaded.lifetimeExportedWh());
  }

  /**
   * @param mostWatts the highest power to be expected in the next minute
   * @param shown its energy is about to be published
   */
  public void offer(Saved current, double mostWatts, boolean shown, Moment now) {
    Memory memory = current.memory();
    Saved next = current.withEventSeq((current.eventSeq() / SEQ_BLOCK + 2) * SEQ_BLOCK);
    imported.follow(memory.lifetimeWh(), now);
    exported.follow(memory.lifetimeExportedWh(), now);
    boolean milestone = onDiskAt == null || !sameMilestones(next, onDisk);
    boolean afterCalm = isFirstChangeOfLimits(memory, now);
    Saved lasting = null;
    if (milestone
        || afterCalm
        || imported.isUsedUp()
        || exported.isUsedUp()
        || isDueOnDisk(next, now)) {
      double reserveWh = Math.max(LEAST_RESERVE_WH, mostWatts * RESERVE_HOURS);
      lasting =
          next.with(
              memory.withLifetime(imported.renew(reserveWh, now), exported.renew(reserveWh, now)));

      onDisk = next;
      onDiskAt = now;
    }
    if (lasting != null || shown || isDueInRam(next, now)) {
      inRam = next;
      inRamAt = now;
      latest = shelf.keep(next, lasting);
      latestMilestone = milestone ? latest : latestMilestone;
    }
  }

  /** The last write of a run. It gives back what was reserved and not used. */
  public void finish(Saved current) {
    shelf.keep(current, current);
  }

  /** For all that was offered so far. */
  public Shelf.Receipt latest() {
    return latest;
  }

  /** For the last start or end of a session, latched fault, or block of event numbers. */
  public Shelf.Receipt latestMilestone() {
    return latestMilestone;
  }

  private static boolean sameMilestones(Saved one, Saved other) {
    return one.eventSeq() == other.eventSeq()
        && one.memory().faults().equals(other.memory().faults())
        && one.memory().ending() == other.memory().ending()
        && stage(one.memory().session()) == stage(other.memory().session());
  }

  /** Counts starts and ends. */
  private static long stage(@Nullable Session session) {
    return session == null ? 0 : session.number() * 2 + (session.end() == null ? 0 : 1);
  }

  /**
   * A lone change is a person's, and is not left to wait. The next within a minute is a stream's.
   */
  private boolean isFirstChangeOfLimits(Memory memory, Moment now) {
    if (inRam == null || memory.limits().equals(inRam.memory().limits())) {
      return false;
    }
    boolean first = now.isAtLeast(UNHURRIED, limitsChangedAt);
    limitsChangedAt = now;
    return first;
  }

  private boolean isDueOnDisk(Saved next, Moment now) {
    Memory memory = next.memory();
    Memory written = onDisk.memory();
    boolean limitsChanged = !memory.limits().equals(written.limits());
    boolean decided =
        !memory.choices().equals(written.choices())
            || (limitsChanged && !sources(memory).equals(sources(written)));
    if (decided && spendOnDecision(now)) {
      return true;
    }
    if (now.isAtLeast(RESERVE_OUTLASTS_FLOW_BY, onDiskAt)
        && (imported.isHeld() || exported.isHeld())) {
      return true;
    }
    return now.isAtLeast(UNHURRIED, onDiskAt)
        && !(memory.equals(written) && next.undelivered().equals(onDisk.undelivered()));
  }

  private static List<String> sources(Memory memory) {
    return memory.limits().stream().map(Limit::source).toList();
  }

  private boolean spendOnDecision(Moment now) {
    Moment paidOff = burstPaidOffAt == null || now.isAfter(burstPaidOffAt) ? now : burstPaidOffAt;
    if (paidOff.since(now).compareTo(UNHURRIED.multipliedBy(DECISIONS_IN_A_BURST - 1)) > 0) {
      return false;
    }
    burstPaidOffAt = paidOff.plus(UNHURRIED);
    return true;
  }

  /** Energy alone is no reason, but the pulse tells the next run when this one was last alive. */
  private boolean isDueInRam(Saved next, Moment now) {
    Saved last = requireNonNull(inRam);
    Handover handover = next.handover();
    Handover before = last.handover();
    boolean handoverDue =
        (handover != null && before != null)
            ? (now.isAtLeast(PULSE, inRamAt) || !Objects.equals(handover.offer(), before.offer()))
            : !Objects.equals(handover, before);
    return handoverDue
        || !next.memory().choices().equals(last.memory().choices())
        || !next.memory().limits().equals(last.memory().limits())
        || !next.undelivered().equals(last.undelivered());
  }

  /** Keeps an energy total on the disk at or above any that has been published. */
  private static final class Reserve {
    private @Nullable Double totalWh;
    private @Nullable Double writtenWh;
    private @Nullable Moment roseAt;

    Reserve(@Nullable Double loadedWh) {
      totalWh = loadedWh;
      writtenWh = loadedWh;
    }

    void follow(@Nullable Double wh, Moment now) {
      roseAt = wh != null && totalWh != null && wh > totalWh ? now : roseAt;
      totalWh = wh;
    }

    boolean isUsedUp() {
      return totalWh != null && (writtenWh == null || totalWh > writtenWh);
    }

    boolean isHeld() {
      return totalWh != null && writtenWh != null && writtenWh > totalWh;
    }

    /** The figure to write. */
    @Nullable Double renew(double reserveWh, Moment now) {
      boolean flowing = !now.isAtLeast(RESERVE_OUTLASTS_FLOW_BY, roseAt);
      writtenWh = totalWh == null ? null : totalWh + (flowing ? reserveWh : 0);
      return writtenWh;
    }
  }
}
