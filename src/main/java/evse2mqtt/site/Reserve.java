package evse2mqtt.site;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Moment;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The most that one EVSE may be drawing. It rises at once. It falls only when the EVSE has
 * confirmed, after a wait, that the lower current is in effect.
 */
final class Reserve {
  /** Cars have 5 s to follow the pilot, and some take 6. */
  private static final Duration CAR_FOLLOWS_WITHIN = Duration.ofSeconds(6);

  /**
   * A link that was cut just as the offer fell leaves the old one standing, and shows this late.
   */
  private static final Duration SILENCE_SHOWS_WITHIN = Duration.ofSeconds(12);

  /** By then no board that was cut off still seems to measure a current. */
  private static final Duration METER_STOPS_WITHIN = Duration.ofSeconds(3);

  private static final Duration VACANCY_HOLDS_AFTER = Duration.ofSeconds(4);
  private static final Duration UNDER_CONTROL_AFTER = Duration.ofSeconds(2);

  /** Longer than a takeover, so that no car is slowed down for a bridge that is just starting. */
  private static final Duration SUSPICION_COUNTS_AFTER = Duration.ofSeconds(15);

  /** Beyond this a car draws more than it may, as the over-current trip reckons it. */
  private static final double TOLERANCE = 1.1;

  private static final int METER_NOISE_MILLI = 550;

  /** What it was granted or has offered, until it is known to have come down. */
  private Load held = Load.NONE;

  /** What it is measured to draw beyond its right. */
  private Load excess = Load.NONE;

  /** What it may have taken while it was out of sight. */
  private Load suspected = Load.NONE;

  private Load longSuspected = Load.NONE;
  private @Nullable Moment suspicionRoseAt;
  private @Nullable Moment inTouchSince;
  private @Nullable Moment lowerSince;
  private Load highestSinceLower = Load.NONE;
  private boolean awaitsConfirmation;

  Load load() {
    return held.atLeast(excess).atLeast(suspected);
  }

  /** What others have to make way for while it is out of touch. */
  Load lasting() {
    return held.atLeast(excess).atLeast(longSuspected);
  }

  /** Whether an answer to a grant that was sent now would let it fall. */
  boolean awaitsConfirmation() {
    return awaitsConfirmation;
  }

  void hold(Load load) {
    held = held.atLeast(load);
    highestSinceLower = highestSinceLower.atLeast(load);
  }

  /**
   * Nothing falls meanwhile.
   *
   * @param suspicion what it may be taking unasked
   */
  void outOfTouch(Load suspicion, Moment now) {
    inTouchSince = null;
    lowerSince = null;
    awaitsConfirmation = false;
    if (suspicion.exceeds(suspected)) {
      suspected = suspected.atLeast(suspicion);
      suspicionRoseAt = now;
    } else if (now.isAtLeast(SUSPICION_COUNTS_AFTER, suspicionRoseAt)) {
      longSuspected = suspected;
    }
  }

  /**
   * @param level what it is granted or offers now
   * @param drawn by its meter
   * @param confirmedAt the report is at least as new
   */
  void inTouch(Load level, Load drawn, Report report, Moment confirmedAt, Moment now) {
    inTouchSince = requireNonNullElse(inTouchSince, now);
    excess =
        Load.of(
            phase ->
                drawn.on(phase) > level.on(phase) * TOLERANCE + METER_NOISE_MILLI
                    ? drawn.on(phase)
                    : 0);
    if (lowerSince == null && held.exceeds(level)) {
      lowerSince = now;
      highestSinceLower = level;
    }
    awaitsConfirmation = false;
    if (report.outlet() == Report.Outlet.STOPPING) {
      return;
    }
    if (suspected.exceeds(Load.NONE)
        && hasPassed(UNDER_CONTROL_AFTER, inTouchSince, confirmedAt, now)) {
      suspected = Load.NONE;
      longSuspected = Load.NONE;
    }
    if (lowerSince != null
        && hasPassed(waitFor(report, lowerSince), lowerSince, confirmedAt, now)) {
      held = highestSinceLower;
      lowerSince = null;
    }
  }

  /**
   * By the EVSE's word, since a bridge that died just after its last report has changed nothing.
   */
  private boolean hasPassed(Duration wait, Moment since, Moment confirmedAt, Moment now) {
    boolean confirmed = confirmedAt.isAtLeast(wait, since);
    awaitsConfirmation |= !confirmed && now.isAtLeast(wait, since);
    return confirmed;
  }

  private static Duration waitFor(Report report, Moment lowerSince) {
    if (report.outlet() == Report.Outlet.VACANT) {
      return VACANCY_HOLDS_AFTER;
    }
    Report.Measured drawn = report.drawn();
    boolean boardWasHeard =
        drawn != null && drawn.flows() && drawn.at().isAtLeast(METER_STOPS_WITHIN, lowerSince);
    return boardWasHeard ? CAR_FOLLOWS_WITHIN : SILENCE_SHOWS_WITHIN;
  }
}
