package evse2mqtt.charging.dc;

import static java.util.Objects.requireNonNullElse;

import evse2mqtt.charging.Amperes;
import evse2mqtt.charging.Moment;
import evse2mqtt.charging.dc.Demand.Function;
import evse2mqtt.charging.dc.Setpoint.Mode;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Makes the power stage's setpoint of the controller's demand, within our own limits. */
final class StageOrders {
  /** Half of the 10 V under which a CHAdeMO plug is unlocked. */
  private static final double DISCHARGED_V = 5;

  private static final double SAFE_TO_TOUCH_V = 60;

  /** From here on, a CHAdeMO vehicle may connect its battery. */
  private static final double LOWERED_V = 20;

  /** An output that has not fallen by then has a battery on it, which would burn the bleeder. */
  private static final Duration BLEED_AT_MOST = Duration.ofSeconds(10);

  /**
   * How much may flow now.
   *
   * @param discharge zero unless it was asked for
   */
  record Bounds(Amperes charge, Amperes discharge) {
    static final Bounds NOTHING = new Bounds(Amperes.ZERO, Amperes.ZERO);
  }

  private final DcRules rules;
  private boolean tested;
  private boolean lowered;

  /** We have asked for a voltage, and have not seen it go. */
  private boolean energised;

  /** The last run may have died with the output charged, and the stage has not said otherwise. */
  private boolean inherited = true;

  /** Also at the start, since the last run may have died with the output charged. */
  private boolean bleedOwed = true;

  private @Nullable Moment bleedingSince;
  private boolean stillLive;
  private boolean readsVoltage;

  StageOrders(DcRules rules) {
    this.rules = rules;
  }

  Setpoint next(DcFacts facts, Permissions permissions, Bounds bounds, Moment now) {
    Feedback.Reading reading = facts.stage().reading();
    stillLive = !bleedOwed && (reading == null ? stillLive : reading.voltageV() > SAFE_TO_TOUCH_V);
    readsVoltage = reading != null && reading.voltageV() > DISCHARGED_V;
    if (permissions.systemEnable()) {
      energised = true;
      bleedOwed = true;
      bleedingSince = null;
      // No test or precharge is worth its voltage once the charge is to end.
      boolean transfers = facts.demand().function() == Function.TRANSFER;
      return follow(
          facts,
          permissions.isStopping() && !transfers ? facts.demand().standingBy() : facts.demand(),
          bounds);
    }
    tested = false;
    lowered = false;
    if (permissions.isEngaged()) {
      return idle(Mode.STANDBY, false);
    }
    // Only then are the vehicle's contactors known to be open.
    Phase phase = facts.phase();
    boolean parted =
        !facts.overdue()
            && (phase == Phase.CLOSING
                || phase.isFrom(Phase.NOT_AVAILABLE, Phase.EXCHANGING_PARAMETERS));
    if (!parted) {
      // Time in which the output was not bled says nothing about a battery on it.
      bleedingSince = null;
    }
    return idle(parted && mustBleed(reading, now) ? Mode.DISCHARGE : Mode.OFF, false);
  }

  /** Without a reading too, since a stage that is not heard may still listen. */
  private boolean mustBleed(Feedback.@Nullable Reading reading, Moment now) {
    if (reading == null ? energised || inherited : bleedOwed && reading.voltageV() > DISCHARGED_V) {
      bleedingSince = requireNonNullElse(bleedingSince, now);
      if (!now.isAtLeast(BLEED_AT_MOST, bleedingSince)) {
        return true;
      }
    }
    energised = false;
    inherited = false;
    bleedOwed &= reading == null;
    bleedingSince = null;
    return false;
  }

  /** The phase can only take power away, in case a frame that is sent once was lost. */
  private Setpoint follow(DcFacts facts, Demand demand, Bounds bounds) {
    Phase phase = facts.phase();
    boolean closed =
        requireNonNullElse(
            demand.contactorsClosed(),
            demand.function() != Function.OFF && phase != Phase.WELDING_DETECTION);
    double voltageV = Math.min(demand.voltageV(), rules.maxVoltageV());
    if (demand.function() == Function.INSULATION_TEST
        && phase.isFrom(Phase.EXCHANGING_PARAMETERS, Phase.INSULATION_TEST)) {
      tested = true;
      lowered = false;
      return new Setpoint(
          Mode.INSULATION_TEST,
          voltageV,
          rules.precharge().value(),
          closed,
          rules.feedbackTimeout());
    }
    if (demand.function() == Function.PRECHARGE
        && phase.isFrom(Phase.INSULATION_TEST, Phase.PRECHARGE)) {
      tested = false;
      return new Setpoint(
          Mode.PRECHARGE, voltageV, prechargeA(demand), closed, rules.feedbackTimeout());
    }
    double currentA =
        demand.function() == Function.TRANSFER
                && phase.isFrom(Phase.WAITING_FOR_CHARGE, Phase.CHARGING)
            ? transferA(demand, bounds)
            : 0;
    if (currentA != 0) {
      return new Setpoint(Mode.TRANSFER, voltageV, currentA, closed, rules.feedbackTimeout());
    }
    return idle(mustLower(facts, closed) ? Mode.DISCHARGE : Mode.STANDBY, closed);
  }

  private double prechargeA(Demand demand) {
    return demand.mostA() > 0
        ? Math.min(demand.mostA(), DcRules.MOST_PRECHARGE_A)
        : rules.precharge().value();
  }

  /** Zero if nothing that the vehicle would take is allowed. A range need not include 0 A. */
  private static double transferA(Demand demand, Bounds bounds) {
    double chargeA = Math.min(demand.mostA(), bounds.charge().value());
    double dischargeA = Math.max(demand.leastA(), -bounds.discharge().value());
    if (!demand.isRange()) {
      return demand.mostA() > 0 ? chargeA : dischargeA;
    }
    if (bounds.discharge().milli() > 0) {
      return dischargeA < 0 && dischargeA <= demand.mostA() ? dischargeA : 0;
    }
    return chargeA > 0 && chargeA >= demand.leastA() ? chargeA : 0;
  }

  /**
   * The same standby means "discharge" after the test, and "a battery is on it" everywhere else.
   */
  private boolean mustLower(DcFacts facts, boolean closed) {
    Feedback.Reading reading = facts.stage().reading();
    boolean low = reading != null && reading.voltageV() <= DISCHARGED_V;
    if (facts.phase() == Phase.INSULATION_TEST) {
      // For good, since a CHAdeMO vehicle connects its battery as soon as the output is down.
      lowered |=
          tested
              && facts.demand().function() == Function.STANDBY
              && reading != null
              && reading.voltageV() <= LOWERED_V;
      return tested && !lowered && facts.demand().function() == Function.STANDBY;
    }
    return rules.ownContactors() && facts.demand().lowering() && !closed && !low;
  }

  private Setpoint idle(Mode mode, boolean closed) {
    return new Setpoint(mode, 0, 0, closed, rules.feedbackTimeout());
  }

  boolean isStillLive() {
    return stillLive;
  }

  /** Whoever has put it there. */
  boolean readsVoltage() {
    return readsVoltage;
  }

  boolean isLowered() {
    return lowered;
  }

  boolean mayBeCharged() {
    return energised;
  }
}
