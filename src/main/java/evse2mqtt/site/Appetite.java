package evse2mqtt.site;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.Unbroken;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What the car of one session has shown that it takes. */
final class Appetite {
  private static final Duration SATED_AFTER = Duration.ofSeconds(30);

  /** Longer than a wake-up, a change of phases, or the start of a DC charge. */
  private static final Duration IDLE_AFTER = Duration.ofSeconds(90);

  /** A car that has all it wants keeps this much more, so that it can show when it wants more. */
  private static final int LEAST_MARGIN_MILLI = 1500;

  private static final double MARGIN = 0.05;

  private final Unbroken sated = new Unbroken(SATED_AFTER);
  private final Unbroken unused = new Unbroken(IDLE_AFTER);
  private final Unbroken flowing = new Unbroken(SATED_AFTER);
  private Amperes peak = Amperes.ZERO;

  /** Null while it takes what it is offered. */
  private @Nullable Amperes takes;

  private int phasesSeen;
  private boolean phasesKnown;
  private boolean idle;

  void follow(Report report, Amperes share, Moment now) {
    Report.Measured drawn = report.drawn();
    boolean charging = report.outlet() == Report.Outlet.CHARGING;
    boolean draws = charging && (drawn == null || drawn.flows());
    idle = unused.holds(share.milli() > 0 && !draws, now) || (idle && !draws);
    phasesKnown |= flowing.holds(draws && drawn != null, now);
    for (int phase = phasesSeen; drawn != null && phase < Load.PHASES; phase++) {
      if (Report.Measured.FLOWING.isBelow(drawn.currents().get(phase))) {
        phasesSeen = phase + 1;
      }
    }
    if (charging && drawn == null) {
      takes = null;
      sated.restart();
    } else {
      Amperes allowed = report.wish() == null ? share : share.atMost(report.wish().allowed());
      followDraw(
          drawn == null ? Amperes.ZERO : drawn.highest(),
          report.outlet().offers() ? allowed : Amperes.ZERO,
          now);
    }
  }

  /** Cars stay a little under their offer, so both thresholds keep clear of the margin. */
  private void followDraw(Amperes draw, Amperes offer, Moment now) {
    if (takes != null && draw.milli() > takes.milli() + margin(takes) / 3) {
      takes = null;
    }
    boolean leavesSome = draw.milli() + margin(draw) * 4 / 3 < offer.milli();
    peak = leavesSome ? peak.atLeast(draw) : Amperes.ZERO;
    if (sated.holds(leavesSome, now)) {
      takes = peak;
      peak = Amperes.ZERO;
      sated.restart();
    }
  }

  private static int margin(Amperes draw) {
    return Math.max(LEAST_MARGIN_MILLI, (int) (draw.milli() * MARGIN));
  }

  /** How much of that the car can use. */
  Amperes useful(Amperes allowed) {
    if (idle) {
      return Amperes.ZERO;
    }
    return takes == null ? allowed : allowed.atMost(new Amperes(takes.milli() + margin(takes)));
  }

  /** How many of those phases the car can use. */
  int phases(int connected) {
    return phasesKnown ? Math.min(phasesSeen, connected) : connected;
  }

  /** It has had a share for long, and has taken nothing. */
  boolean isIdle() {
    return idle;
  }

  void giveAnotherChance() {
    idle = false;
  }
}
