package evse2mqtt.site;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Unbroken;
import evse2mqtt.config.SiteConfig;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One EVSE as its circuit sees it: what it asks for, what it was granted, what it may be drawing.
 */
final class Member {
  /** Out of touch for less, it keeps its share, so that a restart does not pause its car. */
  private static final Duration KEEPS_SHARE_FOR = Duration.ofSeconds(30);

  /** What has not come down by then, as behind a welded contactor, is shared around. */
  private static final Duration STUCK_AFTER = Duration.ofSeconds(90);

  /** A power cut can bring back what another bridge was told up to a minute earlier. */
  private static final Duration FALLBACK_LINGERS_FOR = Duration.ofSeconds(65);

  /** A share that is raised for a dead bridge would be lost to all. */
  private static final Duration ALIVE_WITHIN = Duration.ofSeconds(3);

  private static final Duration CORRECT_AFTER = Duration.ofSeconds(1);
  private static final int SMALL_RAISE_MILLI = 500;
  private static final Duration SMALL_RAISE_AFTER = Duration.ofSeconds(30);

  final SiteConfig.Member config;

  /** The indices of its own circuit and of all that feed it. */
  final List<Integer> circuits;

  private final Line line;
  private final Grants grants;
  private final Reserve reserve = new Reserve();
  private final Unbroken away = new Unbroken(KEEPS_SHARE_FOR);
  private final Unbroken overdue = new Unbroken(STUCK_AFTER);
  private final Unbroken withoutFallback = new Unbroken(FALLBACK_LINGERS_FOR);
  private Phases wired;
  private Phases inUse;
  private Appetite appetite = new Appetite();
  private @Nullable String session;
  private @Nullable Report last;

  /** The same, but null while it is out of touch. */
  private @Nullable Report current;

  private boolean reachable;
  private boolean longAway;
  private boolean stuck;
  private Allocation.Share target = Allocation.Share.NONE;

  Member(SiteConfig.Member config, List<Integer> circuits, Line line) {
    this.config = config;
    this.circuits = circuits;
    this.line = line;
    grants = new Grants(line);
    wired = new Phases(config.supplyPhases());
    inUse = wired;
  }

  /** The first half of a step. */
  void observe(Moment now) {
    grants.takeAnswers();
    Report report = line.report(now);
    reachable = grants.isReachable(now);
    last = report;
    current =
        reachable && report != null && report.outlet() != Report.Outlet.UNKNOWN ? report : null;
    longAway = away.holds(current == null, now);
    if (report != null) {
      followCar(report, now);
      if (!grants.hasBegun()) {
        adopt(report, now);
      }
    }
    Load level = level(now);
    Load before = reserve.load();
    reserve.hold(level);
    if (current == null) {
      reserve.outOfTouch(wired.carrying(suspicion()), now);
    } else {
      reserve.inTouch(level, drawn(), current, requireNonNull(grants.confirmedAt()), now);
    }
    boolean tooHigh = reserve.load().exceeds(granted());
    stuck = overdue.holds(tooHigh && (stuck || !before.exceeds(reserve.load())), now);
  }

  private void followCar(Report report, Moment now) {
    if (!Objects.equals(session, report.session())) {
      session = report.session();
      appetite = new Appetite();
    }
    if (current != null) {
      appetite.follow(report, share(), now);
    }
    wired = wired.first(Math.max(wired.count(), report.phases()));
    inUse = wired.first(usedOf(report.phases()));
  }

  private int usedOf(int phases) {
    return config.detectsPhases() && current != null ? appetite.phases(phases) : phases;
  }

  /**
   * Goes on with the share of an earlier run, which that run had room for. A retained report may be
   * from before that share was handed on, so a charge is left alone until it is reported anew.
   */
  private void adopt(Report report, Moment now) {
    boolean mayCharge = report.outlet().offers() || report.outlet() == Report.Outlet.UNKNOWN;
    if (!mayCharge || !report.replayed()) {
      Amperes share =
          mayCharge ? requireNonNullElse(report.held(), report.offered()) : Amperes.ZERO;
      grants.give(
          new Grant(share.atMost(config.maximum()), report.phases() == 1, Amperes.ZERO),
          false,
          now);
    }
  }

  /** All that it has a right to, or says that it has. */
  private Load level(Moment now) {
    Load level = loadOf(grants.possible());
    if (!withoutFallback.holds(reachable && grants.possible().fallback().milli() == 0, now)) {
      level = level.atLeast(fallback());
    }
    if (last == null || grants.confirmedAt() == null) {
      return level;
    }
    Amperes held = requireNonNullElse(last.held(), config.maximum());
    return level.atLeast(inUse.carrying(held.atLeast(last.offered())));
  }

  private Load loadOf(Grant grant) {
    return phasesOf(grant).carrying(grant.share()).atLeast(wired.carrying(grant.fallback()));
  }

  private Phases phasesOf(Grant grant) {
    return wired.first(grant.onePhase() ? 1 : usedOf(wired.count()));
  }

  private Load fallback() {
    return wired.carrying(config.fallback());
  }

  /** Until its first answer, nothing tells what an earlier run has granted it. */
  private Amperes suspicion() {
    Amperes unattended = last == null ? Amperes.ZERO : last.unattended();
    return grants.confirmedAt() == null ? unattended.atLeast(config.maximum()) : unattended;
  }

  Claim claim(int place) {
    if (current == null) {
      Amperes kept = longAway ? Amperes.ZERO : share();
      return new Claim(
          circuits,
          phasesOf(grants.latest()),
          Claim.Range.just(kept),
          0,
          -1,
          reserve.lasting(),
          fallback());
    }
    Report.Wish wish = current.wish();
    Claim.Range range =
        wish == null
            ? Claim.Range.NOTHING
            : new Claim.Range(
                wish.minimum(),
                appetite.useful(wish.allowed()).atMost(config.maximum()),
                wish.maximum().atMost(config.maximum()));
    Load kept = stuck ? reserve.load() : Load.NONE;
    return new Claim(circuits, inUse, range, config.priority(), place, kept, fallback());
  }

  /**
   * The second half of a step: lowers at once, and raises only into what is free.
   *
   * @param free what no EVSE may be drawing
   */
  void approach(Allocation.Share next, Load free, Moment now) {
    target = next;
    if (!grants.hasBegun()) {
      return;
    }
    Grant standing = grants.latest();
    Grant wanted =
        current == null ? whileAway(standing) : within(free.plus(reserve.load()), current, now);
    boolean raises = loadOf(wanted).exceeds(loadOf(standing));
    boolean mustAsk = raises && now.isAtLeast(ALIVE_WITHIN, grants.confirmedAt());
    Grant grant = mustAsk ? within(Load.NONE, requireNonNull(current), now) : wanted;
    grants.give(grant, mustAsk || reserve.awaitsConfirmation() || hasLostItsShare(now), now);
    reserve.hold(loadOf(grant));
  }

  /** No more than it would keep, or lapse to, if it did not hear this. */
  private Grant whileAway(Grant standing) {
    Amperes fallback = target.withFallback() ? standing.fallback() : Amperes.ZERO;
    return new Grant(target.current().atLeast(fallback), standing.onePhase(), fallback);
  }

  /** As much of the target as it has already, or as fits into that room. */
  private Grant within(Load room, Report report, Moment now) {
    Grant standing = grants.latest();
    boolean onePhase = report.phases() == 1;
    Amperes has = standing.onePhase() && !onePhase ? Amperes.ZERO : standing.share();
    int fits = inUse.within(room).milli();
    Amperes share =
        target.current().atMost(has.atLeast(new Amperes(fits - fits % Allocation.STEP_MILLI)));
    boolean small = has.milli() > 0 && share.milli() - has.milli() < SMALL_RAISE_MILLI;
    if (small && !grants.isUnchangedFor(SMALL_RAISE_AFTER, now)) {
      share = share.atMost(has);
    }
    if (report.wish() == null || share.isBelow(report.wish().minimum())) {
      share = Amperes.ZERO;
    }
    boolean fallbackFits =
        standing.fallback().milli() > 0 || !wired.within(room).isBelow(config.fallback());
    return new Grant(
        share, onePhase, target.withFallback() && fallbackFits ? config.fallback() : Amperes.ZERO);
  }

  /** Its bridge has restarted, or somebody has dropped the limit. */
  private boolean hasLostItsShare(Moment now) {
    return current != null
        && !share().equals(current.held())
        && !grants.wasSentWithin(CORRECT_AFTER, now);
  }

  Load granted() {
    return loadOf(grants.latest());
  }

  Load reserved() {
    return reserve.load();
  }

  /** By its own meter. A charge that is not measured is taken to use its offer. */
  Load drawn() {
    if (current == null) {
      return Load.NONE;
    }
    Report.Measured measured = current.drawn();
    if (measured != null) {
      return wired.carrying(measured.currents());
    }
    return current.outlet() == Report.Outlet.CHARGING
        ? inUse.carrying(current.offered())
        : Load.NONE;
  }

  /** The same, but one that has just gone out of touch is taken to charge on. */
  Load likelyDrawn() {
    return current == null && !longAway ? inUse.carrying(share()) : drawn();
  }

  Amperes share() {
    return grants.latest().share();
  }

  Appetite appetite() {
    return appetite;
  }

  /** One that is out of touch keeps its place. */
  boolean belongsInQueue() {
    return current == null ? session != null : current.wish() != null;
  }

  boolean isPassedOver() {
    return current != null && current.wish() != null && target.current().milli() == 0;
  }

  CircuitState.Entry entry() {
    CircuitState.Standing standing;
    if (current == null) {
      standing = reachable ? CircuitState.Standing.OFFLINE : CircuitState.Standing.UNREACHABLE;
    } else if (current.wish() == null) {
      standing = CircuitState.Standing.IDLE;
    } else {
      standing = share().milli() > 0 ? CircuitState.Standing.SERVED : CircuitState.Standing.WAITING;
    }
    return new CircuitState.Entry(config.name(), standing, share(), reserve.load());
  }
}
